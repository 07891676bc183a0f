/** A recursive function written as a generator: `const result = yield call(…)` stands for a recursive call. */
export type Recursion<Result, Returned = Result> = Generator<Recursion<Result>, Returned, Result>;

/** Runs a recursion with its stack on the heap, so that input nested many thousands deep cannot exhaust the real one. */
export function unwind<Result>(root: Recursion<Result>): Result {
  const stack = [root];
  let step = root.next();
  for (;;) {
    if (step.done) {
      stack.pop();
      if (stack.length === 0) return step.value;
      step = stack[stack.length - 1].next(step.value);
    } else {
      stack.push(step.value);
      step = step.value.next();
    }
  }
}
