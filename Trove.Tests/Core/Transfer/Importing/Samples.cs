using Dapper;
using Microsoft.Data.Sqlite;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Importing;

/// <summary>Small made-up files of each kind.</summary>
internal static class Samples
{
    public const string PotUuid = "0190a000-0000-7000-8000-000000000001";

    public const string Csv = """
        name,maker,year,price,bought,code,tags
        Crème torch,Müller,2019,1234.50,2024-03-25,0603,"kitchen,gift"
        Teapot,Tokoname,1997,24.95,2024-03-04,0402,tea
        "Pan, ""wok"" style",Müller,2021,39.00,2023-11-12,1206,
        """;

    public const string Json = """
        [{"name": "Teapot", "year": 1997, "size": {"width": 12.5, "unit name": "cm"}, "tags": ["tea", "a, b"], "uses": ["brew", "pour"]},
         {"name": "Pan", "year": null, "makers": [{"name": "Ann"}, {"name": "Bo", "role": "handle"}], "weight": {"value": 2, "unit": "kg"}}]
        """;

    public const string Bundle = $$$"""
        {"format": "trove-bundle", "version": 1, "group": {"name": "Drinks", "description": "Tea things", "cover": "images/pot.png"},
         "schemas": [
          {"id": 7, "name": "Tea", "definition": {"sections": {"Main": {
            "Pot": {"type": "link", "link_group_id": 3, "link_schema_id": 8}, "Label": {"type": "image"}, "tins": {"type": "int"},
            "twice": {"type": "computed", "formula": "tins * 2"} } } } },
          {"id": 8, "name": "Teapot", "definition": {"sections": {} } }],
         "views": [{"name": "Full", "definition": {"query": "tins>0"}}],
         "items": [
          {"schema_id": 7, "name": "Gyokuro", "uuid": "0190a000-0000-7000-8000-000000000002", "tags": ["gift"], "version": 3,
           "data": {"Pot": {"uuid": "{{{PotUuid}}}"}, "Label": 41, "tins": 3, "twice": 99}, "created_at": "2020-01-02T03:04:05Z",
           "images": [{"id": 40, "file": "images/pot.png"}, {"id": 41, "file": "images/label.png", "original_filename": "my label.png"}]},
          {"schema_id": 7, "name": "Rooibos", "misfits": {"tins": {"text": "a few", "reason": "Not a number."} } },
          {"schema_id": 8, "name": "Kyūsu", "uuid": "{{{PotUuid}}}"}]}
        """;

    public const string Tellico = """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE tellico PUBLIC "-//Example/DTD Tellico V11.0//EN" "absent.dtd">
        <tellico xmlns="http://periapsis.org/tellico/" syntaxVersion="11"><collection title="Records" type="4">
         <fields>
          <field name="title" title="Album" type="1"/><field name="artist" title="Artist" category="General" type="1" flags="7"/>
          <field name="year" title="Year" category="General" type="6"/><field name="speed" title="Speed" category="General" type="6"/>
          <field name="medium" title="Medium" category="General" type="3" allowed="Vinyl;Tape"/>
          <field name="track" title="Tracks" category="Tracks" type="8"/><field name="gift" title="Gift" category="Personal" type="4"/>
          <field name="got" title="Bought" category="Personal" type="12"/><field name="cover" title="Cover" category="Personal" type="10"/>
          <field name="rating" title="Rating" category="Personal" type="14"><prop name="maximum">10</prop></field>
          <field name="cdate" title="Date Created" type="12"/>
         </fields>
         <entry id="1"><title>Blue &amp; Green</title><artists><artist>Hale, Io</artist><artist>The Larks</artist></artists>
          <year>1971</year><speed>33.3</speed><medium>Vinyl</medium>
          <tracks><track><column>Dawn</column><column>3:10</column></track></tracks><gift>true</gift>
          <got calendar="gregorian"><year>2012</year><month>5</month><day>4</day></got><cover>c.png</cover><rating>8</rating>
          <cdate><year>2013</year><month>01</month><day>02</day></cdate><shelf>Top</shelf></entry>
         <images><image id="c.png" format="PNG">PICTURE</image></images>
        </collection></tellico>
        """;

    public const string Sheet = """
        <row r="1"><c r="B1" t="inlineStr"><is><t>My parts</t></is></c></row>
        <row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c><c r="D3" t="str"><v>code</v></c><c r="E3" t="str"><v>price</v></c>
         <c r="F3" t="str"><v>sum</v></c></row>
        <row r="4"><c r="B4" t="s"><v>2</v></c><c r="C4" s="1"><v>45376</v></c><c r="D4" s="2"><v>603</v></c><c r="E4" s="3"><v>5.4800000000000004</v></c>
         <c r="F4"><f>1+0.234</f><v>1.234</v></c></row>
        <row r="5"><c r="B5" t="str"><v>Nut</v></c><c r="C5" s="1"><v>59</v></c><c r="D5" s="2"><v>1206</v></c><c r="E5" s="3"><v>2</v></c>
         <c r="F5" t="str"><v>2,5</v></c></row>
        """;

    public static byte[] BundleZip(string json = Bundle) => ImportShortcuts.Zip(
        ("export/bundle.json", json), ("export/images/pot.png", TestPictures.Png(8, 8)),
            ("export/images/label.png", TestPictures.Png(9, 9)));

    public static byte[] Workbook(string rows = Sheet, bool from1904 = false, string secondSheet = "") =>
        ImportShortcuts.Zip(WorkbookParts(rows, from1904, secondSheet));

    /// <summary>The styles are 1 a date, 2 four digits, 3 euros, 4 a date and time, 5 a time, 6 a percentage.</summary>
    public static (string Path, object Content)[] WorkbookParts(string rows = Sheet, bool from1904 = false, string secondSheet = "") =>
    [
        ("xl/workbook.xml", $"""
            <workbook xmlns:r="urn:r"><workbookPr date1904="{(from1904 ? 1 : 0)}"/>
            <sheets><sheet name="First" r:id="a"/><sheet name="Second" r:id="b"/></sheets></workbook>
            """),
        ("xl/_rels/workbook.xml.rels", """
            <Relationships><Relationship Id="a" Type="x/worksheet" Target="worksheets/1.xml"/><Relationship Id="b" Type="x/worksheet" Target="/xl/2.xml"/>
            <Relationship Id="c" Type="x/styles" Target="styles.xml"/><Relationship Id="d" Type="x/sharedStrings" Target="strings.xml"/></Relationships>
            """),
        ("xl/styles.xml", """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/><numFmt numFmtId="165" formatCode="#,##0.00\ [$€-407];[Red]\-0"/></numFmts>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="22"/><xf numFmtId="20"/>
            <xf numFmtId="9"/></cellXfs></styleSheet>
            """),
        ("xl/strings.xml",
            "<sst><si><t>name</t></si><si><t>bought</t></si><si><r><t>Bo</t></r><r><t>lt_x0021_</t></r><rPh><t>ボルト</t></rPh></si></sst>"),
        ("xl/worksheets/1.xml", $"<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ("xl/2.xml", $"<worksheet><sheetData>{secondSheet}</sheetData></worksheet>"),
    ];

    /// <summary>Writes a data folder with the tables that Open Trove has, and the faults that its users' data has.</summary>
    public static string OpenTroveFolder(string parent)
    {
        var folder = Directory.CreateDirectory(Path.Join(parent, "old", "images")).Parent.FullName;
        File.WriteAllBytes(Path.Join(folder, "images", "a.png"), TestPictures.Png(8, 8));
        File.WriteAllBytes(Path.Join(folder, "images", "b.png"), TestPictures.Png(9, 9));
        using var db = new SqliteConnection($"Data Source={Path.Join(folder, "organizer.db")};Pooling=False");
        db.Execute($$$"""
            PRAGMA page_size = 512;
            PRAGMA synchronous = OFF;
            CREATE TABLE groups (id INTEGER PRIMARY KEY, name, description, thumbnail);
            CREATE TABLE item_schemas (id INTEGER PRIMARY KEY, group_id, name, definition);
            CREATE TABLE directory_views (id INTEGER PRIMARY KEY, group_id, name, definition);
            CREATE TABLE items (id INTEGER PRIMARY KEY, uuid, group_id, schema_id, name, data, created_at, updated_at);
            CREATE TABLE item_images (id INTEGER PRIMARY KEY, item_id, filename, original_filename, sort_order);
            CREATE TABLE item_tags (id INTEGER PRIMARY KEY, item_id, tag);
            INSERT INTO groups VALUES (5, 'Pots', NULL, 'a.png'), (6, 'Teas', 'Leaves', NULL);
            INSERT INTO item_schemas VALUES (11, 5, 'Pot', '{"sections": {} }'), (12, 6, 'Tea', '{"default_sort": "gone", "sections": {"Main": {
              "Water": {"type": "unit", "unit_category": "length", "default_unit": "F"}, "tins": {"type": "int", "min": "low", "required": true},
              "Pot": {"type": "link", "link_group_id": 5}, "Label": {"type": "image"}, "Hue": {"type": "colour"},
              "bad": {"type": "computed", "formula": "tins * * 2", "result_type": "int"},
              "next": {"type": "computed", "formula": "bad + 1", "result_type": "int"} }, "More": {"tins": {"type": "string"} } } }');
            INSERT INTO directory_views VALUES (1, 6, 'Hot', '{"children": {"Yes": {"filter": {"field": "tins", "op": ">", "value": 1} } } }');
            INSERT INTO items VALUES
              (1, '0190a000-0000-7000-8000-000000000002', 6, 12, 'Gyokuro', '{"Water": {"value": 140, "unit": "F"}, "tins": 3, "Label": 21,
                "Pot": {"uuid": "{{{PotUuid}}}", "name": "Old name"}, "Hue": "jade", "bad": 6, "Removed": 12.5}',
                '2021-02-03 04:05:06.123456', '2022-02-03 04:05:06'),
              (2, '0190a000-0000-7000-8000-000000000003', 6, 12, '', '{"tins": "a few", "Water": {"value": NaN, "unit": "F"} }', NULL, NULL),
              (3, '{{{PotUuid}}}', 5, 11, 'Kyūsu', '{broken', NULL, NULL);
            INSERT INTO item_images VALUES (21, 1, 'a.png', 'label.png', 1), (22, 1, 'b.png', 'leaves.png', 0), (23, 1, '../../trove.db', 'x', 2);
            INSERT INTO item_tags VALUES (1, 1, 'spring'), (2, 1, 'gift');
            """);
        return folder;
    }
}
