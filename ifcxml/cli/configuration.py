"""Takes the defaults of a command's options from `ifcxml.toml` or `pyproject.toml`."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

import click

from ifcxml.errors import InvalidValueError
from ifcxml.formats.source import file_errors
from ifcxml.support.wording import did_you_mean

# Keys outside a table are the options of `validate`. These of them hold for every command.
_OF_ALL_COMMANDS = ("encoding", "fragment", "jobs")
# A file must not run a program, or make every check pass, without being seen in the command.
_ONLY_FLAGS = ("config", "isolated", "through", "write-baseline")
_PATHS = ("baseline", "fragment", "ids", "output", "view", "xsd")
# TOML allows quotes and blanks in a dotted key.
_OWN_TABLE = re.compile(r"""\btool["']?\s*(?:\.\s*["']?ifcxml\b|[]=])""")
_ISOLATED = "ifcxml.isolated"


def make_configurable(command: click.Command) -> None:
    """Gives the command `--config` and `--isolated`, and each flag a `--no-` form."""
    if any(each.name == "config" for each in command.params):
        return
    for option in _options_of(command).values():
        if option.is_bool_flag and not option.secondary_opts:
            option.secondary_opts.append(f"--no-{_key_of(option)}")
    command.params += [
        click.Option(
            ["--isolated"],
            is_flag=True,
            is_eager=True,
            expose_value=False,
            callback=_note_isolation,
            help="Look for no ifcxml.toml or pyproject.toml.",
        ),
        click.Option(
            ["--config"],
            metavar="FILE",
            is_eager=True,
            expose_value=False,
            callback=_set_defaults,
            help="Take options from this TOML file.",
        ),
    ]


def _note_isolation(context: click.Context, option: click.Parameter, given: bool) -> None:
    context.meta[_ISOLATED] = given


def _set_defaults(context: click.Context, option: click.Parameter, given: str | None) -> None:
    if given is None and context.meta.get(_ISOLATED):
        return
    if found := _read(Path(given), True) if given else _nearest():
        context.default_map = _defaults(context, *found)


def _nearest() -> tuple[Path, Mapping[str, object]] | None:
    """The first file with options, from the current folder upwards."""
    here = Path.cwd()
    for folder in (here, *here.parents):
        for path in (folder / "ifcxml.toml", folder / "pyproject.toml"):
            if os.path.isfile(path) and (found := _read(path, False)):
                return found
    return None


def _read(path: Path, is_named: bool) -> tuple[Path, Mapping[str, object]] | None:
    with file_errors(str(path), "read"):
        data = path.read_bytes()
    is_shared = path.name == "pyproject.toml"
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    text, is_optional = data.decode(encoding, "replace"), is_shared and not is_named
    if is_optional and "ifcxml" not in text:
        return None
    from ifcxml.support.toml_tables import require_within_limits, toml_table

    try:
        table = toml_table(data.decode(encoding))
        tools = table.get("tool")
        own = tools.get("ifcxml") if isinstance(tools, dict) else None
        require_within_limits({"ifcxml": own} if own is not None or is_shared else table)
    except ValueError as error:
        # The faults of a pyproject.toml without our table do not matter.
        if is_optional and not _OWN_TABLE.search(text):
            return None
        raise InvalidValueError(f"{path} is not valid TOML: {error}.") from None
    if isinstance(own, dict):
        return path, own
    if own is not None:
        raise _faulty(path, "ifcxml", "tool.ifcxml must be a table, as in [tool.ifcxml].")
    if is_shared and is_named:
        raise InvalidValueError(f"{path} has no [tool.ifcxml] table.")
    return None if is_shared else (path, table)


def _defaults(context: click.Context, path: Path, table: Mapping[str, object]) -> dict[str, object]:
    """The defaults for the command that runs. The other commands' tables are checked too."""
    root = context.find_root()
    assert isinstance(root.command, click.Group)
    names = root.command.list_commands(root)
    tables = {name: each for name, each in table.items() if name in names}
    loose = {key: each for key, each in table.items() if key not in tables}
    own = _options_of(context.command)
    defaults: dict[str, object] = {}
    for name, values in [("", loose), *tables.items()]:
        if not isinstance(values, Mapping):
            raise _faulty(path, name, f"{name} must be a table, as in [{name}].")
        command = root.command.get_command(root, name or "validate")
        assert command is not None
        options = _options_of(command)
        for key, value in values.items():
            if key not in options:
                raise _unknown(path, key, command, [] if name else names)
            checked = _checked(path, options[key], value, context)
            if command is context.command or (not name and key in _OF_ALL_COMMANDS and key in own):
                defaults[str(own[key].name)] = checked
    return defaults


def _key_of(option: click.Option) -> str:
    return max(option.opts, key=len).removeprefix("--")


def _options_of(command: click.Command) -> dict[str, click.Option]:
    options = {_key_of(each): each for each in command.params if isinstance(each, click.Option)}
    return {key: each for key, each in options.items() if key not in _ONLY_FLAGS}


def _unknown(path: Path, key: str, command: click.Command, tables: list[str]) -> InvalidValueError:
    if key in _ONLY_FLAGS:
        return _faulty(path, key, f"{key} can only be given as a flag, --{key}.")
    hint = did_you_mean(key, [*_options_of(command), *tables])
    return _faulty(path, key, f"{key!r} is not an option of {command.name}.{hint}")


def _checked(path: Path, option: click.Option, value: object, context: click.Context) -> object:
    """The value as the flag would give it, with paths counted from the file's folder."""
    key = _key_of(option)
    kinds, described = _kinds_of(option)
    items = value if option.multiple and isinstance(value, list) else [value]
    if any(type(each) not in kinds for each in items):
        many = ", or a list of them" if option.multiple else ""
        raise _faulty(path, key, f"{key} must be {described}{many}, not {value!r}.")
    if key in _PATHS:
        items = [_located(path.parent, key, str(each)) for each in items]
    else:
        try:
            items = [option.type.convert(each, option, context) for each in items]
        except click.BadParameter as error:
            raise _faulty(path, key, f"{key}: {error.message}") from None
    return items if option.multiple else items[0]


def _kinds_of(option: click.Option) -> tuple[tuple[type, ...], str]:
    if option.is_flag:
        return (bool,), "true or false"
    if isinstance(option.type, click.types.IntParamType):
        return (int,), "a whole number"
    if isinstance(option.type, click.types.FloatParamType):
        return (int, float), "a number"
    return (str,), "a string"


def _located(folder: Path, key: str, name: str) -> str:
    is_shipped_view = key == "view" and not (folder / name).exists()
    if name == "-" or is_shipped_view or folder.resolve() == Path.cwd().resolve():
        return name
    return str(folder / name)


def _faulty(path: Path, key: str, message: str) -> InvalidValueError:
    """The error, with the first line that sets the key or opens its table."""

    pattern = re.compile(rf"""\s*\[?(?:[\w.]*\.)?["']?{re.escape(key)}["']?\s*[=\]]""")
    lines = path.read_text("utf-8-sig", errors="replace").splitlines()
    start = next((n for n, line in enumerate(lines) if _OWN_TABLE.search(line)), 0)
    found = (n for n, line in enumerate(lines, 1) if n > start and pattern.match(line))
    line = next(found, None)
    return InvalidValueError(f"{path}:{line}: {message}" if line else f"{path}: {message}")
