"""The program of a worker process: it reads pickled calls from standard input, and answers each.

It ends the moment that its input closes, even in mid-simulation. The system closes that pipe when the parent
dies, however it dies, so no worker is left behind.
"""

import os
import pickle
import queue
import threading


def main() -> None:
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        pipe = os.fdopen(0, "rb")
        try:
            while True:
                requests.put(pickle.load(pipe))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not pass for an answer
    while True:
        try:
            function, task = pickle.loads(requests.get())
            answer = pickle.dumps(function(task))
        except Exception as error:
            answer = pickle.dumps(error)
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    main()
