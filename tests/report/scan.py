"""Every note and warning that some source code can write, found without running it."""

import ast
import re
from collections import defaultdict

# What stands for a value that only a run can know.
HOLE = "7"
CALLS = re.compile(r"(.*\.)?(note|Note|Doubt|Gap|OutOfRangeError)")
LISTS = re.compile(r"(.*[._])?(notes|unused_note|warnings|refusals|remarks)")
FUNCTIONS = (ast.FunctionDef, ast.Lambda, ast.Module)
WORD = re.compile(r"[A-Za-z][A-Za-z_]+")


class Source:
    """The texts that expressions can have, following names and calls from file to file."""

    def __init__(self, codes):
        self.nodes, self.parents, self.imported = [], {}, set()
        self.functions, self.calls, self.bindings = (defaultdict(list) for _ in range(3))
        for node in (node for code in codes for node in ast.walk(ast.parse(code))):
            self.nodes.append(node)
            self.parents |= dict.fromkeys(ast.iter_child_nodes(node), node)
            if isinstance(node, ast.FunctionDef) and not self._is_method(node):
                self.functions[node.name].append(node)
            elif isinstance(node, ast.ImportFrom) and node.module.startswith("quakelife"):
                self.imported |= {alias.asname or alias.name for alias in node.names}
            elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                self.calls[node.func.id].append(node)
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                scope = self._scope(node)
                self.bindings[None if isinstance(scope, ast.Module) else scope, node.id].append(
                    node
                )

    def _is_method(self, node):
        return isinstance(self.parents[node], ast.ClassDef)

    def _scope(self, node):
        while not isinstance(node := self.parents[node], FUNCTIONS):
            pass
        return node

    def notes(self):
        """Each that has words of its own."""
        found = {text for node in self.nodes for x in self._said(node) for text, _ in self.texts(x)}
        return {text.strip() for text in found if " " in text and WORD.search(text)}

    def _said(self, node):
        match node:
            case ast.Call(
                func=ast.Attribute(
                    value=ast.Name() | ast.Attribute() as own, attr="append" | "extend"
                )
            ):
                return node.args * bool(LISTS.fullmatch(ast.unparse(own)))
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if CALLS.fullmatch(
                name
            ):
                return [*node.args[:2], *(x.value for x in node.keywords if x.arg == "text")]
            case (
                ast.Assign(targets=[target])
                | ast.AugAssign(target=target)
                | ast.AnnAssign(target=target)
            ):
                is_list = node.value and LISTS.fullmatch(ast.unparse(target))
                return [node.value] if is_list else []
            case ast.FunctionDef() if LISTS.fullmatch(node.name):
                return self._results(node)
        return []

    def _results(self, function):
        ends = (x for x in ast.walk(function) if isinstance(x, ast.Return | ast.Yield) and x.value)
        return [end.value for end in ends if self._scope(end) is function]

    def texts(self, node, place=None, seen=()):
        """Pairs of a text and the conditions that it takes. `place` picks from a tuple."""
        if node in seen or len(seen) > 14:
            return [(HOLE, {})]

        def of(*nodes, place=place):
            return [x for each in nodes for x in self.texts(each, place, (*seen, node))]

        match node:
            case ast.Constant(value=str(text)):
                return [(text, {})]
            case ast.JoinedStr():
                return joined(map(of, node.values))
            case ast.FormattedValue(format_spec=None) | ast.Starred() | ast.NamedExpr():
                return of(node.value) or [(HOLE, {})]
            case ast.BinOp(op=ast.Add()):
                is_list = isinstance(node.left, ast.List | ast.ListComp)
                sides = [of(node.left), of(node.right)]
                return [*sides[0], *sides[1]] if is_list else joined(sides)
            case ast.BinOp(op=ast.Mult(), left=ast.Constant(value=str()) | ast.JoinedStr()):
                return either(node.right, of(node.left), [("", {})])
            case ast.IfExp():
                return either(node.test, of(node.body), of(node.orelse))
            case ast.Tuple() if place is not None and place < len(node.elts):
                is_row = not isinstance(node.elts[0], ast.Tuple)
                return of(node.elts[place], place=None) if is_row else of(*node.elts)
            case ast.List() | ast.Tuple():
                return of(*node.elts)
            case ast.BoolOp():
                return of(*node.values)
            case ast.ListComp() | ast.GeneratorExp():
                return of(node.elt)
            case ast.Dict():
                return of(*filter(None, node.keys if place == 0 else node.values), place=None)
            case ast.Call(func=ast.Attribute(attr="items" | "strip")):
                return of(node.func.value)
            case ast.Call(func=ast.Attribute(attr="map"), args=[ast.Dict() as choices]):
                return of(choices)
            case ast.Call(func=ast.Name(id="islice")):
                return of(node.args[0])
            case ast.Call() if (name := self._callee(node)) in self.functions:
                near = [x for x in self.functions[name] if self._file(x) is self._file(node)]
                return of(*(y for x in near or self.functions[name] for y in self._results(x)))
            case ast.Name():
                found = [of(x, place=place if at is None else at) for x, at in self._values(node)]
                return [x for each in found for x in each] or [(HOLE, {})]
        return [(HOLE, {})]

    def _callee(self, call):
        owner, _, name = ast.unparse(call.func).rpartition(".")
        return name if not owner or owner in self.imported else None

    def _file(self, node):
        return self._file(self.parents[node]) if node in self.parents else node

    def _values(self, name):
        """What a name was last given, or what its function's callers give it."""
        scope = name
        while not isinstance(scope := self._scope(scope), ast.Module):
            if bound := self.bindings[scope, name.id]:
                if any(isinstance(self.parents[x], ast.AugAssign) for x in bound):
                    return []  # built up in a loop, or a list whose additions are found anyway
                return self._given(min(bound, key=lambda x: self._remoteness(x, name)))
            names = [x.arg for x in scope.args.args]
            if name.id in names:
                is_plain = isinstance(scope, ast.FunctionDef) and not self._is_method(scope)
                calls, at = self.calls[scope.name] if is_plain else [], names.index(name.id)
                defaults = dict(zip(names[::-1], scope.args.defaults[::-1], strict=False))
                if name.id in defaults:
                    return [(defaults[name.id], None)]
                return [(call.args[at], None) for call in calls if at < len(call.args)]
        return [x for each in self.bindings[None, name.id][:1] for x in self._given(each)]

    def _remoteness(self, binding, use):
        """A comprehension's own name comes first, and then the nearest above."""
        owner = self.parents[binding]
        owner = self.parents[owner] if isinstance(owner, ast.Tuple) else owner
        if isinstance(owner, ast.comprehension):
            return (0 if use in ast.walk(self.parents[owner]) else 3), 0
        return 1 + (binding.lineno > use.lineno), abs(use.lineno - binding.lineno)

    def _given(self, target):
        owner, place = self.parents[target], None
        if isinstance(owner, ast.Tuple):
            owner, place = self.parents[owner], owner.elts.index(target)
        value = getattr(owner, "iter", None) or getattr(owner, "value", None)
        return [(value, place)] if value else []


def either(test, if_true, if_false):
    key = re.sub(r"^bool\((.*)\)$", r"\1", ast.unparse(test))
    return [*joined([if_true, [("", {key: True})]]), *joined([if_false, [("", {key: False})]])]


def joined(parts):
    found = [("", {})]
    for part in parts:
        longer = (
            (start + end, known | more)
            for start, known in found
            for end, more in part
            if all(known.get(key, value) == value for key, value in more.items())
        )
        found = list({(text, *known.items()): (text, known) for text, known in longer}.values())
    return found
