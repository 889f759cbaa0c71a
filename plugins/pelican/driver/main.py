"""Runs a site's own Python for a build. Each line of input is a request in JSON, and gets a line in answer.

While it works on a request, it may ask back, as for the field of an article.
"""
import contextlib
import io
import json
import locale
import os
import queue
import runpy
import sys
import threading
import traceback

import site_markdown
import site_values

HERE = os.path.dirname(os.path.abspath(__file__))
answers = os.fdopen(os.dup(1), "w")
requests = os.fdopen(os.dup(0), "rb")
lines = queue.SimpleQueue()


def listen():
    """In a thread of its own, so that even a function that never returns ends with the build."""
    for line in requests:
        lines.put(line)
    os._exit(0)


def send(message):
    sys.stdout.flush()
    answers.write(json.dumps(message) + "\n")
    answers.flush()


def ask(action, *args):
    send({"action": action, "args": values.pack(args)})
    answer = serve()
    if "error" in answer:
        raise RuntimeError(answer["error"]["message"])
    return values.unpack(answer["value"])


values = site_values.Values(ask)


def start(root, python, locales):
    sys.path[0] = root
    if python:
        # What the settings print has been shown once.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            # The copy of the module's names keeps its functions alive.
            loader.update(runpy.run_path(python["loader"]))
            values.own.extend(loader["load"](python["file"], python["input"]))
    for name in locales:
        with contextlib.suppress(locale.Error):
            locale.setlocale(locale.LC_ALL, name)
            break


def first_argument(function, variables):
    """What Jinja's `pass_context` and its like ask for."""
    wanted = getattr(getattr(function, "jinja_pass_arg", None), "name", None)
    if wanted == "context":
        return [site_values.Context(variables or (lambda name: None))]
    if wanted not in ("environment", "eval_context"):
        return []
    import jinja2
    environment = jinja2.Environment()
    return [environment if wanted == "environment" else jinja2.nodes.EvalContext(environment)]


def call(function, args, keywords, variables):
    return function(*first_argument(function, variables), *args, **keywords)


def attribute(owner, name):
    return site_values.MISSING if name.startswith("_") else getattr(owner, name, site_values.MISSING)


loader = {}
ACTIONS = {
    "start": start,
    "call": call,
    "attribute": attribute,
    "text": str,
    "check_markdown": site_markdown.check,
    "markdown": site_markdown.convert,
}


def describe(error):
    """The place is the last line of the site's own code, if the error passed through any."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if os.path.isfile(frame.filename)]
    frames = [frame for frame in frames if not frame.filename.startswith(HERE)]
    own = [frame for frame in frames if not frame.filename.startswith((sys.prefix + os.sep + "lib", sys.base_prefix))]
    place = [{"file": frame.filename, "line": frame.lineno} for frame in (own or frames)[-1:]]
    return {"message": f"{type(error).__name__}: {error}", **(place[0] if place else {})}


def serve():
    """Answers requests until a line comes that is itself an answer."""
    while True:
        message = json.loads(lines.get())
        if "action" not in message:
            return message
        try:
            send({"value": values.pack(ACTIONS[message["action"]](*values.unpack(message["args"])))})
        except (Exception, SystemExit) as error:
            send({"error": describe(error)})


# What the site's code prints or reads must not mix with the conversation.
os.dup2(2, 1)
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
threading.Thread(target=listen, daemon=True).start()
with contextlib.suppress(KeyboardInterrupt):
    serve()
os._exit(1)
