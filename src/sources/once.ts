/**
 * For what follows from syntax alone, and is asked for over and over. It is kept for as long as its subject lives, so
 * the subject must decide the other arguments.
 */
export function oncePer<Subject extends object, Rest extends unknown[], Result>(
  compute: (subject: Subject, ...rest: Rest) => Result,
): (subject: Subject, ...rest: Rest) => Result {
  const known = new WeakMap<Subject, Result>();
  return (subject, ...rest) => {
    if (!known.has(subject)) known.set(subject, compute(subject, ...rest));
    return known.get(subject)!;
  };
}
