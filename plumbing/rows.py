"""Model instances in and out of the database by SQL that is put together once.

The ORM takes several times longer to build a simple statement than the database takes to run it. That matters only
for the few statements that every post needs, so use the ORM everywhere else.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Field, Model

Row = TypeVar("Row", bound=Model)
Converter = tuple[int, Callable[..., Any], Any]


def insert(row: Row, *, ignore_conflicts: bool = False) -> Row:
    """Store a new row and give it its id. As with `bulk_create`, no signal is sent."""
    database = connections[DEFAULT_DB_ALIAS]
    fields, sql = _insertion(type(row), ignore_conflicts)
    with database.cursor() as cursor:
        cursor.execute(sql, [field.get_db_prep_save(field.pre_save(row, True), database) for field in fields])
        for (row.pk,) in cursor.fetchall():
            row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS
    return row


def select(model: type[Row], clauses: str, values: Sequence[Any]) -> list[Row]:
    """The rows of `SELECT ... FROM the model's table` followed by `clauses`, such as "WHERE owner_id = %s"."""
    database = connections[DEFAULT_DB_ALIAS]
    names, converters, sql = _selection(model)
    found = [list(row) for row in _fetch(database, f"{sql} {clauses}", values)]
    for row in found:
        for position, convert, column in converters:
            row[position] = convert(row[position], column, database)
    return [model.from_db(DEFAULT_DB_ALIAS, names, row) for row in found]


def select_one(model: type[Row], clauses: str, values: Sequence[Any]) -> Row | None:
    return next(iter(select(model, clauses, values)), None)


def exists(model: type[Model], clauses: str, values: Sequence[Any]) -> bool:
    sql = f"SELECT 1 FROM {model._meta.db_table} {clauses} LIMIT 1"
    return bool(_fetch(connections[DEFAULT_DB_ALIAS], sql, values))


def _fetch(database: BaseDatabaseWrapper, sql: str, values: Sequence[Any]) -> list[tuple[Any, ...]]:
    stored = [database.ops.adapt_datetimefield_value(each) if isinstance(each, datetime) else each for each in values]
    with database.cursor() as cursor:
        cursor.execute(sql, stored)
        return list(cursor.fetchall())


@cache
def _insertion(model: type[Model], ignore_conflicts: bool) -> tuple[list[Field[Any, Any]], str]:
    meta = model._meta
    fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
    columns, marks = ", ".join(f'"{field.column}"' for field in fields), ", ".join("%s" for _ in fields)
    on_conflict = "ON CONFLICT DO NOTHING " if ignore_conflicts else ""
    return fields, f'INSERT INTO {meta.db_table} ({columns}) VALUES ({marks}) {on_conflict}RETURNING "{meta.pk.column}"'


@cache
def _selection(model: type[Model]) -> tuple[list[str], list[Converter], str]:
    database, table, fields = connections[DEFAULT_DB_ALIAS], model._meta.db_table, model._meta.concrete_fields
    converters = [
        (position, convert, column)
        for position, column in enumerate(field.get_col(table) for field in fields)
        for convert in database.ops.get_db_converters(column) + column.get_db_converters(database)
    ]
    columns = ", ".join(f'{table}."{field.column}"' for field in fields)
    return [field.attname for field in fields], converters, f"SELECT {columns} FROM {table}"
