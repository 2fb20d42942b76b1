"""A visitor's files with their reading choices, and the record of them that the visitor's browser keeps."""

import base64
import hashlib
import json
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, fields, replace
from typing import Any

from rbfviz.formats import ReadOptions
from rbfviz.problem.errors import InputError

FORMAT_VERSION = 1


@dataclass(eq=False)
class Upload:
    name: str
    data: bytes
    digest: str
    options: ReadOptions = field(default_factory=ReadOptions)

    @classmethod
    def of(cls, name: str, data: bytes, options: ReadOptions | None = None) -> "Upload":
        return cls(name, data, hashlib.sha256(data).hexdigest(), options or ReadOptions())


def key_of(files: Iterable[Upload]) -> Hashable:
    """All that the reading of these files depends on."""
    return tuple((each.name, each.digest, each.options) for each in files)


class Bundle:
    """The files behind one dataset, as they are now. Its id follows from them, so an address can name it."""

    def __init__(self, kind: str, name: str, files: Iterable[Upload]) -> None:
        self.kind, self.name = kind, name
        self.files = list(map(replace, files))  # a later answer makes another bundle
        self.size = sum(len(each.data) for each in self.files)
        listed = [[each.name, each.digest, _choices(each.options)] for each in self.files]
        self.manifest = json.dumps({"format_version": FORMAT_VERSION, "files": listed}, default=str)
        self.id = hashlib.sha256((kind + self.manifest).encode()).hexdigest()[:12]

    def copies(self) -> list[Upload]:
        return list(map(replace, self.files))

    def to_record(self) -> dict[str, Any]:
        contents = {each.digest: base64.b64encode(each.data).decode() for each in self.files}
        described = {"id": self.id, "kind": self.kind, "name": self.name, "size": self.size}
        return described | {"manifest": self.manifest, "contents": contents}

    @classmethod
    def from_record(cls, record: Any) -> "Bundle":
        try:
            manifest = json.loads(record["manifest"])
            if manifest["format_version"] != FORMAT_VERSION:
                raise InputError("this browser's copy was made by a newer rbfviz")
            files = [_upload(record["contents"], *listed) for listed in manifest["files"]]
            return cls(record["kind"], str(record["name"]), files)
        except InputError:
            raise
        except (KeyError, TypeError, ValueError, AttributeError):
            raise InputError("this browser's copy is damaged") from None


def _choices(options: ReadOptions) -> dict[str, Any]:
    """Only what the visitor chose, so that a record still opens when there are more options."""
    values = {each.name: getattr(options, each.name) for each in fields(options)}
    return {name: value for name, value in values.items() if value != getattr(ReadOptions(), name)}


def _upload(contents: dict[str, str], name: str, digest: str, choices: dict[str, Any]) -> Upload:
    options = ReadOptions(**{option: _hashable(value) for option, value in choices.items()})
    upload = Upload.of(str(name), base64.b64decode(contents[digest]), options)
    if upload.digest != digest:
        raise ValueError
    return upload


def _hashable(value: Any) -> Any:
    return tuple(map(_hashable, value)) if isinstance(value, list) else value
