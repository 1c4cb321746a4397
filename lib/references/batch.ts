/** A full batch goes at once, so that the store fetches one while the answers to another are being read. */
const FULL = 24;

interface Batch<Question, Answer> {
  questions: Question[];
  answers: Promise<Answer[]>;
  send(): void;
}

/**
 * Lets many callers ask one question each and share a round trip. Questions that arrive while one
 * is under way go in the next, and no question is asked twice.
 */
export function batched<Question, Answer>(
  askAll: (questions: Question[]) => Promise<Answer[]>,
  keyOf: (question: Question) => string,
): (question: Question) => Promise<Answer> {
  const asked = new Map<string, Promise<Answer>>();
  let next: Batch<Question, Answer> | undefined;
  let last: Promise<unknown> = Promise.resolve();

  const start = (): Batch<Question, Answer> => {
    const questions: Question[] = [];
    const { promise: sent, resolve } = Promise.withResolvers<void>();
    const send = (): void => {
      if (next?.questions === questions) next = undefined;
      resolve();
    };
    const answers = sent.then(() => askAll(questions));
    void last.then(send);
    last = answers.catch(() => undefined);
    return { questions, answers, send };
  };

  return (question) => {
    const key = keyOf(question);
    let answer = asked.get(key);
    if (!answer) {
      next ??= start();
      const at = next.questions.push(question) - 1;
      answer = next.answers.then((answers) => answers[at] as Answer);
      asked.set(key, answer);
      if (next.questions.length >= FULL) next.send();
    }
    return answer;
  };
}
