/**
 * Lets many callers ask one question each and share a round trip. Questions that arrive while one
 * is under way go in the next, and no question is asked twice.
 */
export function batched<Question, Answer>(
  askAll: (questions: Question[]) => Promise<Answer[]>,
  keyOf: (question: Question) => string,
): (question: Question) => Promise<Answer> {
  const asked = new Map<string, Promise<Answer>>();
  let next: { questions: Question[]; answers: Promise<Answer[]> } | undefined;
  let last: Promise<unknown> = Promise.resolve();

  const start = (): NonNullable<typeof next> => {
    const questions: Question[] = [];
    const answers = last.then(() => {
      next = undefined;
      return askAll(questions);
    });
    last = answers.catch(() => undefined);
    return { questions, answers };
  };

  return (question) => {
    const key = keyOf(question);
    let answer = asked.get(key);
    if (!answer) {
      next ??= start();
      const at = next.questions.push(question) - 1;
      answer = next.answers.then((answers) => answers[at] as Answer);
      asked.set(key, answer);
    }
    return answer;
  };
}
