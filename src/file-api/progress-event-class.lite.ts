export const ProgressEventClass: ProgressEventConstructor = globalScope.ProgressEvent ?? lackingClass('ProgressEvent');
