import { assignFiles, type TestDOM, type TestWindow } from '../kit.js';

/** The standard's own way: a list is made by a DataTransfer. */
export const browser: TestDOM = {
  // Only real browsers carry a DataTransfer on their drag events.
  owns(input) {
    const { DragEvent } = input.ownerDocument.defaultView as Partial<TestWindow>;
    return DragEvent !== undefined && 'dataTransfer' in DragEvent.prototype;
  },

  newList(input) {
    const transfer = new (input.ownerDocument.defaultView as TestWindow).DataTransfer();
    return (files) => {
      transfer.items.clear();
      for (const file of files) transfer.items.add(file);
      assignFiles(input, transfer.files);
    };
  },
};
