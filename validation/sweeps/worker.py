"""A worker process: reads one request per line of standard input, and answers each with one line.

It ends the moment that its input closes, even in mid-simulation. The system closes that pipe when the parent
dies, however it dies, so no worker is left behind.
"""

import json
import os
import queue
import threading


def main() -> None:
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        for line in os.fdopen(0, "rb"):
            requests.put(line)
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # a stray print must not pass for an answer

    from roughgas.validation.sweeps.points import compute

    while True:
        print(json.dumps(compute(*json.loads(requests.get()))), file=answers, flush=True)


if __name__ == "__main__":
    main()
