"""Helps gdb with programs that were built with `anycase build -g`. Load it with `gdb -x`."""

from __future__ import annotations

import os
import re
from typing import Callable

import gdb


def memory(address: gdb.Value | int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size)) if size else b""


def quoted(text: str) -> str:
    return '"' + text + '"'


def pascal_string(value: gdb.Value) -> str | None:
    if gdb.lookup_static_symbol("pas_use_long_strings") is not None:
        return None
    return quoted(memory(value.address + 0, 256)[1:1 + int(value[0])].decode("cp437"))


def zbasic_string(value: gdb.Value) -> str:
    address = int(value)
    if address and memory(address, 1) == b"\xff":
        return quoted(memory(address + 4, memory(address + 1, 1)[0]).decode("latin-1"))
    return quoted(value.string("latin-1") if address else "")


def smilebasic_object(pointer: gdb.Value) -> str:
    if not pointer:
        return "(none)"
    kind, length, items = int(pointer["type"]), int(pointer["length"]), pointer["items"]
    if kind == 3:
        return quoted(memory(items, 2 * length).decode("utf-16-le", "replace"))
    element = {5: gdb.lookup_type("int"), 6: gdb.lookup_type("double")}.get(kind, pointer.type)
    shown = [str(items.cast(element.pointer())[i]) for i in range(min(length, 200))]
    return "[" + ", ".join(shown + ["..."] * (length > 200)) + "]"


def smilebasic_value(value: gdb.Value) -> str:
    kind = int(value["type"])
    if kind >= 3:
        return smilebasic_object(value["as"]["object"])
    return str(value["as"]["number"]) if kind else "(none)"


FORMS: dict[str, Callable[[gdb.Value], str | None]] = {
    "pas_string": pascal_string,
    "zb_string": zbasic_string,
    "sb_string *": smilebasic_object,
    "sb_array *": smilebasic_object,
    "sb_object *": smilebasic_object,
    "sb_value": smilebasic_value,
}


class Shown:
    def __init__(self, text: str) -> None:
        self.text = text

    def to_string(self) -> str:
        return self.text


def printer_for(value: gdb.Value) -> Shown | None:
    form = FORMS.get(str(value.type.unqualified()))
    text = form(value) if form else None
    return Shown(text) if text is not None else None


def spells(c_name: str, name: str) -> bool:
    """A clash gives a name in C a suffix."""
    return c_name.lower() in (name, name + "_", name + "_2")


def field_of(holder: gdb.Value, name: str) -> gdb.Value | None:
    """Looks in a frame, an instance or a DAT block, and in the frames that it is linked to."""
    plain = holder.type.strip_typedefs()
    if plain.code == gdb.TYPE_CODE_PTR and holder:
        holder, plain = holder.dereference(), plain.target().strip_typedefs()
    for field in plain.fields() if plain.code == gdb.TYPE_CODE_STRUCT else []:
        found = holder[field] if spells(field.name, name) else None
        if found is None and field.name.startswith("in_"):
            found = field_of(holder[field], name)
        if found is not None:
            return found
    return None


def holds_variables(symbol: gdb.Symbol, frame: gdb.Frame) -> bool:
    """Of Spin's DAT blocks, only that of the present object counts."""
    stem = os.path.splitext(os.path.basename(frame.find_sal().symtab.filename))[0]
    is_dat = str(symbol.type) == re.sub(r"\W", "_", stem) + "_Dat *"
    return is_dat or symbol.name in ("self", "frame") or symbol.name.startswith("in_")


def in_arena(address: gdb.Value) -> str:
    """Nothing tells whether XPL0's variable at an address is an integer or a real."""
    cell = gdb.parse_and_eval("rt_arena") + int(address)
    word = "short" if int(gdb.parse_and_eval("xpl_word_size")) == 2 else "int"
    integer, real = (cell.cast(gdb.lookup_type(each).pointer())[0] for each in (word, "double"))
    return f"{integer}, or if it is a real, {real}"


def find(name: str) -> gdb.Value | str:
    frame = gdb.selected_frame()
    if frame.find_sal().symtab is None:
        raise gdb.GdbError("this frame is the runtime's; go up to one of the program's")
    block = frame.block()
    while block is not None:
        symbols = [each for each in block if each.is_variable or each.is_argument]
        for symbol in symbols:
            if symbol.name.lower() == name + "_at":
                return in_arena(symbol.value(frame))
            found = field_of(symbol.value(frame), name) if holds_variables(symbol, frame) else None
            if found is not None:
                return found
        for symbol in symbols:
            if spells(symbol.name, name):
                return symbol.value(frame)
        block = block.superblock
    raise gdb.GdbError("there is no variable of that name here")


class Value(gdb.Command):
    """value NAME: prints a variable by its name in the original source, wherever C keeps it."""

    def __init__(self) -> None:
        super().__init__("value", gdb.COMMAND_DATA)

    def invoke(self, argument: str, _from_terminal: bool) -> None:
        print(f"{argument} = {find(argument.strip().rstrip('%#$').lower())}")


gdb.pretty_printers.append(printer_for)
Value()
