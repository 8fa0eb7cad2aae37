// The hooks that the cases ask of a browser window or worker.

async function collectReportedErrors(action) {
  const errors = [];
  const { onerror } = self;
  self.onerror = (message, file, line, column, error) => errors.push(error) > 0;
  try {
    await action();
  } finally {
    self.onerror = onerror;
  }
  return errors;
}

function evaluateInNewRealm(source) {
  return document.body.appendChild(document.createElement('iframe')).contentWindow.eval(source);
}

export const host = { collectReportedErrors, evaluateInNewRealm: self.document && evaluateInNewRealm };
