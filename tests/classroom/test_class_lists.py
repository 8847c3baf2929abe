"""Class lists as people save them, and the key as a workbook."""

import openpyxl
import pytest
import sympy as sp

from scienza import Exercise, ModelError, Structure, sheet
from scienza.classroom.sheets.class_list import read_class_list
from scienza.classroom.sheets.students import read_students

CLASS = [("Uno, Prova", "0000001"), ("Trè, Prova", "0000003")]
ROWS = "Uno;Prova;0000001\nTrè;Prova;0000003\n"
TABLE = "Cognome;Nome;Matricola\n" + ROWS


def read(tmp_path, content):
    path = tmp_path / "list"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_class_list(path).students


@pytest.mark.parametrize(
    "content",
    [
        *(
            TABLE.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850")
        ),
        *(text.replace(";", separator) for separator in ";,\t|" for text in (TABLE, ROWS)),
        *(TABLE.replace("\n", end) for end in ("\r\n", "\r", ";;\n", "\n;;\n")),
        "sep=;\nIscritti all'appello;;\nDocente;Prova;\n;;\n" + TABLE + "Totale: 2;;\n",
        "Iscritti\n\n" + ROWS,
        "1;Uno;Prova;0000001;uno@example.org\n2;Trè;Prova;0000003;tre@example.org\n",
        "#,Student ID,First name,E-mail,Last name\n"
        '1,="0000001",Prova,,Uno\n2,\'0000003,Prova,a@example.org,Trè\n',
        'N. matricola,"Cognome e nome",Corso\n0000001,"Uno, Prova",Civile\n0000003,"Trè, Prova",Edile\n',
    ],
)
def test_every_form_gives_the_same_students(content, tmp_path):
    assert read(tmp_path, content) == CLASS


@pytest.mark.parametrize(
    "names",
    [
        ["Uno, Prova", "Due, Prova, Jr."],
        ["Prova Žan", "A; B", "C"],
        ["12 Prova"],
        ["De Uno, Prova 1001", "De Due, Prova 1002"],
    ],
)
def test_a_plain_list_is_read_line_by_line(names, tmp_path):
    assert read(tmp_path, "\n\n".join(names).encode("cp1252")) == [(name, "") for name in names]


@pytest.mark.parametrize(
    "text",
    [
        "Appello,\n,\nUno, Prova\nDue, Prova",
        '"Uno"," Prova"\n"Due"," Prova"',
        "# oggi\nUno, Prova\n---\nDue, Prova",
        "Uno, Prova,2024/25\nDue, Prova,2024/25",
        'Studente,Corso\n"Uno, Prova",Civile\n"Due, Prova",Edile',
    ],
)
def test_a_plain_list_that_went_through_a_spreadsheet(text, tmp_path):
    assert read(tmp_path, text) == [("Uno, Prova", ""), ("Due, Prova", "")]


@pytest.mark.parametrize("header", ["", "Cognome;Nome\n"])
def test_a_surname_is_not_taken_for_a_total(header, tmp_path):
    assert read(tmp_path, header + "Tot;Prova\nUno;Prova\nTotale;2\n") == [
        ("Tot, Prova", ""),
        ("Uno, Prova", ""),
    ]


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    table = book.create_sheet("Iscritti")
    for row in (
        ["Appello"],
        [],
        ["Matricola", "Cognome", "Nome"],
        [1, "Uno", "Prova"],
        ["0000003", "Trè", "Prova"],
    ):
        table.append(row)
    table["A4"].number_format = "0000000"
    book.save(tmp_path / "list.xlsx")
    assert read_class_list(tmp_path / "list.xlsx").students == CLASS
    book.copy_worksheet(table)
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(ModelError, match="could each be"):
        read_class_list(tmp_path / "list.xlsx")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (r"{\rtf1\ansi Uno Prova}", "RTF"),
        (b"\xd0\xcf\x11\xe0 and more", "old Excel"),
        (b"PK\x03\x04 cut short", "cannot be read as an Excel workbook"),
        ("Uno;Prova;Civile\nDue;Prova;Edile\n", "which columns hold the names"),
        ("Uno, Prova, Civile\nDue, Prova, Edile\n", "which columns hold the names"),
        ("Prova Uno,Civile\nProva Due,Edile\n", "which columns hold the names"),
        ("Prova Uno;Civile;1001\nProva Due;Edile;1002\n", "which columns hold the names"),
        ("Prova Uno\nProva Due\nProva Trè;1003\n", "Row 3 has several cells"),
        ("Nome,Matricola\nUno, Prova,1001\nDue, Prova,1002\n", "Row 2 has more cells"),
        ("Uno;1001;2024\nDue;1002;2024\n", "student numbers"),
        ("Apellido;Nombre;Registro\n" + ROWS, "'Registro' is neither"),
        ("Cognome;Nome;Nome\nUno;Prova;Altro\n", "same thing"),
        (TABLE + "Stampato oggi\n", "Row 4"),
        (TABLE + "Due;Jr;Prova;0000002\n", "Row 4 has more cells"),
        (TABLE + "Due;Prova;1,23E+11\n", "rounded"),
        ("Cognome Nome Matricola\nUno Prova 1\n", "Only spaces"),
        ("Cognome;Nome\n", "no student"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(content, cause, tmp_path):
    with pytest.raises(ModelError, match=cause):
        read(tmp_path, content)


def test_it_says_what_it_read_and_who_is_repeated(tmp_path, capsys):
    (tmp_path / "list.csv").write_text(TABLE + "Uno;Prova;0000009\nTrè;Prova;0000003\n", encoding="utf-8")
    read_students(tmp_path / "list.csv")
    said, warning = capsys.readouterr().out.splitlines()
    assert "Read 4 students" in said
    assert "Cognome, Nome, Matricola" in said
    assert "(0000003) is listed 2 times, and gets the sheets 2, 4" in warning


def test_the_workbook_has_real_numbers_and_texts_that_stay_text(tmp_path):
    P = sp.Symbol("P", positive=True)
    s = Structure(nodes={"A": (0, 0), "B": (1, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.force("B", fy=-P)
    (tmp_path / "list.csv").write_text("Nominativo;Matricola\n=A1+A2;0012\n")
    options = {
        "family": Exercise(s, [("A", "fy")], P=16.375),
        "students": tmp_path / "list.csv",
        "out": tmp_path,
    }
    assert [path.name for path in sheet(**options)] == ["problems.pdf", "solutions.pdf", "key.csv"]
    book = openpyxl.load_workbook(tmp_path / "key.xlsx")
    row = {
        heading.value: (cell.value, cell.data_type) for heading, cell in zip(*book.active.rows, strict=True)
    }
    assert [row[name] for name in ("student", "answer", "student number")] == [
        ("=A1+A2", "s"),
        (16.375, "n"),
        ("0012", "s"),
    ]
    assert (tmp_path / "key.csv").read_text(encoding="utf-8-sig").rstrip().endswith(",0012")
    sheet(**options, overwrite=True)
    assert not (tmp_path / "key-2.xlsx").exists()
    book.active["K2"] = "a mark"
    book.save(tmp_path / "key.xlsx")
    sheet(**options, overwrite=True)
    assert openpyxl.load_workbook(tmp_path / "key.xlsx").active["K2"].value == "a mark"
    assert (tmp_path / "key-2.xlsx").exists()
