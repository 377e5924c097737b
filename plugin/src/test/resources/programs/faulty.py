"""Matches greedily, in the kind that the first argument names. At one node it does what the second says."""
import json
import os
import subprocess
import sys
import time

kind, action, folder = sys.argv[1:4]


def note(pid):
    open(os.path.join(folder, f"pid-{pid}"), "w").close()


def say(text):
    print(text, flush=True)


def leave_a_child():
    note(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"], start_new_session=True).pid)


note(os.getpid())
for line in sys.stdin:
    event = json.loads(line)
    reply = {}
    if event["event"] == "hello":
        reply = {"kind": kind}
    elif event["event"] == "start":
        waiting, clock = [], 0
    elif event["event"] == "abandoned":
        waiting.remove(event["node"])
    elif event["event"] == "arrived":
        node = event["node"]
        if event["side"] != "offline" and waiting:
            reply = {"matches": [[node, waiting.pop(0)]]}
        elif event["side"] != "online":
            waiting.append(node)
    assert event.get("time", 1e300) >= globals().get("clock", 0), "time went back"
    clock = event.get("time", 0)
    if event["event"] == "arrived" and event["node"] == 10:
        exec(action)
    if reply is not None:
        say(json.dumps(reply))
if "linger" in action:
    time.sleep(600)
