"""Writes the sample workbooks beside this file. The tests do not run it.

Needs xlwt, XlsxWriter, openpyxl and LibreOffice, which calculates the formulas of saved.*.
"""

import datetime
import pathlib
import shutil
import subprocess
import tempfile

import openpyxl
import xlsxwriter
import xlwt

HERE = pathlib.Path(__file__).parent
TABLE = [["name", 2019, 2020], ["Ada", 1, "=B2*9"], ["Bo", 5, "=B3-3"]]


def write_features(path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Kinds"
    sheet.append(["text", "Łódź 東京 😀", '="a"&"b"', '=""', "end"])
    sheet.append(["numbers", -7, 0.25, 1234567.891, "=1/8", True, "=1>2"])
    sheet.append(["errors", "=1/0", "=NA()"])
    sheet.append(["times", datetime.date(2020, 2, 29), datetime.datetime(2020, 3, 1, 18, 30), 1.5, "=B4+2"])
    sheet["D4"].number_format = "[h]:mm:ss"
    sheet["E4"].number_format = "d/m/yyyy"
    sheet = book.create_sheet("Secret")
    sheet.append(["old", 1])
    sheet.sheet_state = "hidden"
    sheet = book.create_sheet("Shape")
    for row in (["Title"], ["year", "name", "a", "b"], [2019, "Ada", 1, 2], [None, "Bo", 3, 4], [], [None, "Cy", 5, 6]):
        sheet.append(row)
    sheet.merge_cells("A1:D1")
    sheet.merge_cells("A3:A9")
    sheet.row_dimensions[4].hidden = True
    sheet.row_dimensions[5].hidden = True
    sheet.column_dimensions["D"].hidden = True
    sheet.column_dimensions["F"].hidden = True
    book.save(path)


def write_saved():
    with tempfile.TemporaryDirectory() as folder:
        source = pathlib.Path(folder, "saved.xlsx")
        write_features(source)
        for kind in ("xls", "xlsx", "ods"):
            subprocess.run(
                ["soffice", "--headless", "--convert-to", kind, "--outdir", f"{folder}/out", source], check=True
            )
            shutil.copy(f"{folder}/out/saved.{kind}", HERE)


def write_uncalculated():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for row, cells in enumerate(TABLE):
        for column, cell in enumerate(cells):
            sheet.write(row, column, xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell)
    book.save(HERE / "uncalculated.xls")
    with xlsxwriter.Workbook(HERE / "placeholders.xlsx") as book:
        chart_sheet = book.add_chartsheet("Chart")
        sheet = book.add_worksheet("Data")
        for row, cells in enumerate(TABLE):
            sheet.write_row(row, 0, cells)
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Data!$B$2:$B$3"})
        chart_sheet.set_chart(chart)


def write_long_texts():
    """More text than one record holds, in both widths of character."""
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for row, text in enumerate(["é" * 9000, "ж" * 5000, "last"]):
        sheet.write(row, 0, text)
    book.save(HERE / "long-texts.xls")


write_saved()
write_uncalculated()
write_long_texts()
