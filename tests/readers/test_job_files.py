"""job.toml and the contact sheet, through Python's own TOML and XML readers."""

import tomllib
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


def test_the_record_is_toml_that_holds_the_settings_and_the_design(build):
    title = "=1+1 <script> \"'''\\"
    folder, report = build("make", "--size", "4x4", "--ball", "0.5in", "--title", title)
    job = tomllib.loads((folder / "job.toml").read_text(encoding="utf-8"))
    assert (job["format"], job["size"], job["ball"], job["title"]) == (1, "4x4", 12.7, title)
    assert job["design"].split() == report["design"]["grid"]


def test_the_contact_sheet_is_svg_with_a_picture_of_each_design(build):
    folder, _ = build("gallery", "--size", "4x4", "--all")
    sheet = ElementTree.parse(folder / "gallery.svg").getroot()
    pictures = {ElementTree.tostring(picture) for picture in sheet.findall(f"{SVG}g/{SVG}svg")}
    assert len(pictures) == 6
