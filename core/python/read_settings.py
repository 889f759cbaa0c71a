"""Runs a Pelican settings file and describes its settings as JSON.

Usage: read_settings.py FILE, with JSON on standard input: the default settings, as `defaults`, and perhaps
`references`. Those are the names to import for a TOML file, which is then not run.
"""
import datetime
import importlib.machinery
import importlib.util
import json
import math
import os
import re
import sys
import traceback
import types

MAX_DEPTH = 100
# What JSON cannot hold, in the order of describing. An id is a place in this list.
objects = []


class StandIn:
    """Takes the place of anything from a module that is not installed."""

    def __init__(self, name, options=None):
        self._name, self._options = name, options

    def __getattr__(self, attribute):
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        return StandIn(f"{self._name}.{attribute}")

    def __call__(self, *args, **options):
        return StandIn(self._name, options)

    def __mro_entries__(self, bases):
        return (object,)

    def __iter__(self):
        return iter(())


def pass_context(function):
    """Marks a function as Jinja's decorator does."""
    function.jinja_pass_arg = types.SimpleNamespace(name="context")
    return function


class StandInModules:
    """Lets a settings file import Pelican, and others, without their being installed."""

    def __init__(self, defaults):
        self.missing = []
        self.defaults = defaults

    def find_spec(self, name, path=None, target=None):
        if any(name == missing or name.startswith(missing + ".") for missing in self.missing):
            return importlib.machinery.ModuleSpec(name, self, is_package=True)
        return None

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        module.__getattr__ = StandIn(module.__name__).__getattr__
        if module.__name__ in ("jinja2", "jinja2.utils"):
            module.pass_context = pass_context
        if module.__name__ == "pelican":
            module.__version__ = "4.11.0"
        if module.__name__ == "pelican.settings":
            module.DEFAULT_CONFIG = self.defaults


def keep(value):
    objects.append(value)
    return len(objects) - 1


def describe(value, depth=0):
    """Plain data for a value. What JSON cannot hold becomes an object with a __key__."""
    def inner(item):
        return describe(item, depth + 1)

    if value is None or isinstance(value, (bool, int, str)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if depth > MAX_DEPTH:
        raise ValueError(f"a setting holds itself, or is nested more than {MAX_DEPTH} deep")
    if isinstance(value, StandIn):
        if value._options is None:
            return {"__function__": value._name}
        return {"__python__": value._name, "config": inner(value._options)}
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, re.Pattern):
        return value.pattern
    if isinstance(value, datetime.date):
        return {"__date__": value.isoformat()}
    if isinstance(value, types.ModuleType):
        return {"__python__": value.__name__, "pythonId": keep(value)}
    if callable(value):
        return {"__function__": getattr(value, "__name__", type(value).__name__), "id": keep(value)}
    if hasattr(value, "_fields"):
        return {"__tuple__": inner(dict(zip(value._fields, value)))}
    if hasattr(value, "items"):
        # A JavaScript object would sort keys that are numbers.
        if any(str(key).isdigit() for key in value):
            return {"__pairs__": [[inner(key), inner(item)] for key, item in value.items()]}
        return {str(key): inner(item) for key, item in value.items()}
    if isinstance(value, (set, frozenset)):
        return [inner(item) for item in sorted(value, key=str)]
    if isinstance(value, (list, tuple, range, map, filter, zip, type({}.items()), type({}.keys()), type({}.values()))):
        return [inner(item) for item in value]
    kind = type(value)
    if hasattr(value, "extendMarkdown"):
        return {"__python__": f"{kind.__module__}.{kind.__name__}", "config": inner(value.getConfigs()),
                "pythonId": keep(value)}
    if kind.__str__ is object.__str__ and hasattr(value, "__dict__"):
        return {key: inner(item) for key, item in vars(value).items() if not key.startswith("_")}
    return str(value)


def run(file, stand_ins):
    """Runs the file again after each missing module, so that `except ImportError` keeps its meaning."""
    while True:
        names = {"__name__": os.path.splitext(os.path.basename(file))[0], "__file__": file}
        try:
            with open(file, "rb") as source:
                data = source.read()
            text = data.decode("utf-16") if data[:2] in (b"\xff\xfe", b"\xfe\xff") else data
            exec(compile(text, file, "exec"), names)
            return {key: describe(value) for key, value in names.items() if key.isupper()}
        except ImportError as error:
            name = missing_module(error)
            if not name or name in stand_ins.missing or name.endswith(("conf", "settings")):
                raise
            stand_ins.missing.append(name)


def missing_module(error):
    if isinstance(error, ModuleNotFoundError):
        return error.name
    # Where Pelican is installed and the plugin is not, `from pelican.plugins import x` fails in another way.
    member = re.match(r"cannot import name '(\w+)' from '(pelican\.(?:plugins|themes))'", str(error))
    return member and f"{member[2]}.{member[1]}"


def read(file, given):
    """Gives the settings, and the modules that are missing."""
    request = json.loads(given)
    sys.path[0] = os.path.dirname(file)
    if "references" in request:
        return {written: describe(getattr(importlib.import_module(module), name))
                for written, (module, name) in request["references"].items()}, []
    stand_ins = StandInModules(request["defaults"])
    sys.meta_path.append(stand_ins)
    return run(file, stand_ins), stand_ins.missing


def load(file, given):
    """Runs the settings for a program that goes on to call their functions. Gives the objects, by id."""
    read(file, given)
    return objects


def module_paths():
    """An editable install of Pelican may lie outside of sys.path."""
    found = "pelican" not in sys.modules and importlib.util.find_spec("pelican")
    homes = found.submodule_search_locations if found else getattr(sys.modules.get("pelican"), "__path__", None)
    return list(dict.fromkeys(map(os.path.abspath, [*sys.path, *map(os.path.dirname, homes or [])])))


def place_of(error, folder):
    if isinstance(error, SyntaxError):
        return {"file": error.filename, "line": error.lineno, "excerpt": error.text}
    frames = [frame for frame in traceback.extract_tb(error.__traceback__)
              if frame.filename != __file__ and os.path.abspath(frame.filename).startswith(folder)
              and os.path.isfile(frame.filename)]
    return {"file": frames[-1].filename, "line": frames[-1].lineno, "excerpt": frames[-1].line} if frames else {}


def main():
    file = sys.argv[1]
    folder = os.path.dirname(file)
    given = sys.stdin.buffer.read()
    # Whatever the settings print, or have a program print, must not mix with the answer.
    answer = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    try:
        settings, missing = read(file, given)
        result = {"settings": settings, "missing": missing, "modulePaths": module_paths()}
        loaded = [vars(module).get("__file__") for module in list(sys.modules.values())]
        result["imports"] = [os.path.abspath(name) for name in loaded
                             if name and os.path.abspath(name).startswith(folder) and "site-packages" not in name]
    except (Exception, SystemExit) as error:
        message = error.msg if isinstance(error, SyntaxError) else str(error)
        result = {"error": {"message": f"{type(error).__name__}: {message}", **place_of(error, folder)}}
    with answer:
        json.dump(result, answer)


if __name__ == "__main__":
    main()
