"""Values on their way between Python and the build. What JSON cannot hold is an object with one key, its kind."""
import collections.abc
import datetime
import decimal
import functools
import itertools
import math
import os

MAX_ITEMS = 1_000_000
MISSING = object()

try:
    from markupsafe import Markup
except ImportError:
    class Markup(str):
        def __html__(self):
            return self


class Remote:
    """An object of the build, such as an article. Its fields are fetched when they are read."""

    def __init__(self, ask, number):
        vars(self).update(_ask=ask, _number=number)

    def __getattr__(self, name):
        found = [] if name.startswith("__") else self._ask("attribute", self, name)
        if not found:
            raise AttributeError(f"there is no field {name!r}")
        return found[0]

    def __setattr__(self, name, value):
        self._ask("set", self, name, value)

    def __str__(self):
        return self._ask("text", self)

    def __repr__(self):
        return f"<{self}>"


class Function(Remote):
    def __call__(self, *args):
        return self._ask("call", self, args)


@functools.total_ordering
class Group(Remote):
    """A tag, category or author. It equals its name, and sorts by its slug."""

    def __eq__(self, other):
        return self.slug == other.slug if isinstance(other, Group) else str(other).lower() in (str(self).lower(), self.slug)

    def __lt__(self, other):
        return self.slug < getattr(other, "slug", other)

    def __hash__(self):
        return hash(self.slug)


class Undefined:
    """A template variable that is not set: empty and false."""

    def __str__(self):
        return ""

    def __len__(self):
        return 0

    def __iter__(self):
        return iter(())


class Context:
    """The variables of the page, for `pass_context`."""

    def __init__(self, find):
        self._find = find
        self.parent = self

    def resolve(self, name):
        return self._find(name)

    def __contains__(self, name):
        return not isinstance(self._find(name), Undefined)

    def __getitem__(self, name):
        if name not in self:
            raise KeyError(name)
        return self._find(name)

    def get(self, name, default=None):
        return self[name] if name in self else default


class Values:
    def __init__(self, ask):
        # Python's objects that the build knows by number. Those of the settings come first.
        self.own = []
        self.remote = functools.lru_cache(maxsize=None)(lambda kind, number: kind(ask, number))

    def unpack(self, value):
        if isinstance(value, list):
            return [self.unpack(item) for item in value]
        if not isinstance(value, dict):
            return value
        [(kind, inner)] = value.items()
        if kind == "dict":
            return {self.unpack(key): self.unpack(item) for key, item in inner}
        if kind in ("object", "function", "group"):
            return self.remote({"object": Remote, "function": Function, "group": Group}[kind], inner)
        return {
            "undefined": lambda _: Undefined(),
            "markup": Markup,
            "date": lambda text: (datetime.datetime if "T" in text else datetime.date).fromisoformat(text),
            "python": self.own.__getitem__,
        }[kind](inner)

    def pack(self, value):
        if isinstance(value, Remote):
            return {"object": value._number}
        if value is MISSING or isinstance(value, Undefined):
            return {"undefined": True}
        if type(value).__name__ == "StandIn":
            raise ImportError(f"{value._name} comes from a module that is not installed")
        if hasattr(type(value), "__html__"):
            return {"markup": str(value.__html__())}
        if value is None or isinstance(value, (bool, int, str)):
            return value
        if isinstance(value, (float, decimal.Decimal)):
            return float(value) if math.isfinite(value) else str(value)
        if isinstance(value, datetime.date):
            return {"date": value.isoformat()}
        if isinstance(value, collections.abc.Mapping):
            return {"dict": [[self.pack(key), self.pack(item)] for key, item in value.items()]}
        if isinstance(value, tuple) and hasattr(value, "_fields"):
            return {"tuple": [[name, self.pack(item)] for name, item in zip(value._fields, value)]}
        if isinstance(value, collections.abc.Iterable) and not isinstance(value, (bytes, os.PathLike, type)):
            # Each item is packed as it comes, as the groups of itertools.groupby last only until the next.
            items = [self.pack(item) for item in itertools.islice(value, MAX_ITEMS + 1)]
            if len(items) > MAX_ITEMS:
                raise ValueError(f"the result has more than {MAX_ITEMS} items")
            return items
        self.own.append(value)
        return {"callable" if callable(value) else "python": len(self.own) - 1}
