"""Results that are worked out once, for things that do not change."""

import atexit
import hashlib
from collections.abc import Callable, Iterable
from functools import lru_cache, wraps
from pathlib import Path
from typing import Concatenate, ParamSpec, TypeVar, cast
from weakref import WeakKeyDictionary

Owner = TypeVar("Owner")
Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


def once(work: Callable[Concatenate[Owner, Arguments], Answer]) -> Callable[Concatenate[Owner, Arguments], Answer]:
    """Each answer is kept as long as the first argument lives, so it must not refer to that. The others must be
    hashable."""
    answers: WeakKeyDictionary[Owner, dict[object, Answer]] = WeakKeyDictionary()

    @wraps(work)
    def kept(owner: Owner, /, *args: Arguments.args, **keys: Arguments.kwargs) -> Answer:
        own, key = answers.setdefault(owner, {}), (args, *keys.items())
        if key not in own:
            own[key] = work(owner, *args, **keys)
        return own[key]

    return kept


def until_exit(work: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """A cache of the latest answers, for those that hold solids. It is emptied before Python exits, or manifold3d
    would report them as leaked."""
    cached = lru_cache(maxsize=32)(work)
    atexit.register(cached.cache_clear)
    return cast(Callable[Arguments, Answer], cached)


def source_hash(patterns: Iterable[str]) -> str:
    """Of hullkit's own files, as a key for results that they made."""
    digest, package = hashlib.sha256(), Path(__file__).parents[1]
    for path in sorted(path for pattern in patterns for path in package.glob(pattern)):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
