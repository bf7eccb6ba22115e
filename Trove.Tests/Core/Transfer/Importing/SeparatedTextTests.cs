using System.Text;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

public class SeparatedTextTests : ImportTest
{
    private const string CleanTypes = "maker:string year:int price:float bought:date code:string";

    private static readonly string[] Clean =
    [
        "Crème torch #kitchen #gift | Müller | 2019 | 1234.50 | 2024-03-25 | 0603",
        "Teapot #tea | Tokoname | 1997 | 24.95 | 2024-03-04 | 0402",
        "Pan, \"wok\" style | Müller | 2021 | 39.00 | 2023-11-12 | 1206",
    ];

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public async Task Every_encoding_gives_the_same_items(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var report = await Library.Import([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Samples.Csv)]);
        Assert.Equal(Clean, Library.StoredItems(report.Schemas[0]).Select(item => item.Line()));
        Assert.Equal(name == "latin1", report.Warnings.Any(warning => warning.Contains("Windows-1252")));
    }

    [Fact]
    public async Task Windows_1252_that_first_shows_far_down_is_found()
    {
        var rows = string.Concat(Enumerable.Range(2, 898).Select(n => $"Item {n},{new string('x', 100)}\r\n"));
        var report = await Library.Import([.. Encoding.ASCII.GetBytes($"name,note\r\n{rows}Caf"), 0xE9, (byte)',', 0x80]);
        Assert.Equal("Café | €", Library.StoredItems(report.Schemas[0])[^1].Line());
        report.Warns("Windows-1252", "line 900");
    }

    [Fact]
    public async Task A_few_broken_bytes_leave_the_file_UTF_8_and_their_rows_are_named()
    {
        var report = await Library.Preview([.. "name\nŁódź\nCaf"u8, 0xE9, .. "\n東京\nx"u8, 0xFF]);
        Assert.Equal(["Łódź", "Caf\uFFFD", "東京", "x\uFFFD"], report.Lines());
        report.Warns("not UTF-8", "lines 3, 5");
    }

    [Fact]
    public async Task Another_legacy_encoding_must_be_named()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("name\nМосква\n");
        await Library.Import(bytes).Refused(Refusal.Invalid, "line 2", "encoding");
        Assert.Equal(ImportDoubt.Encoding, Assert.Single((await Library.Preview(bytes)).Questions).About);
        Assert.Equal(["Москва"], (await Library.Import(bytes, new() { Encoding = "cp1251" })).Lines());
        await Library.Import(bytes, new() { Encoding = "klingon" }).Refused(Refusal.Invalid, "'klingon'");
    }

    [Theory]
    [InlineData(";", "\r\n", "")]
    [InlineData("\t", "\r", "")]
    [InlineData("|", "\n", "")]
    [InlineData(";", "\r\n", "sep=;\r\n")]
    [InlineData("~", "\n", "\"sep=~\"\n")]
    [InlineData(", ", "\n\n", "")]
    [InlineData(",", ",,,\n", "")]
    public async Task Every_separator_and_line_end_gives_the_same_items(string separator, string lineEnd, string firstLine)
    {
        var text = Samples.Csv.Replace("kitchen,", "kitchen¤").Replace("Pan,", "Pan¤").Replace(",", separator).Replace('¤', ',').Replace(
            "\n", lineEnd);
        var report = await Library.Preview(firstLine + text);
        Assert.Equal(Clean, report.Lines());
        Assert.Equal(CleanTypes, report.Types());
        Assert.Empty(report.Warnings);
    }

    [Theory]
    [InlineData("name\nAbbey, Edwin\nAbbott, Berenice", "Abbey, Edwin", "Abbott, Berenice")]
    [InlineData("Wine\nRed; dry\nWhite\n\"Rosé, sweet\"", "Red; dry | Red; dry", "White | White", "Rosé, sweet | Rosé, sweet")]
    public async Task One_column_is_not_split(string text, params string[] lines) =>
        Assert.Equal(lines, (await Library.Preview(text)).Lines());

    [Fact]
    public async Task Titles_above_and_notes_below_are_skipped_and_reported()
    {
        var text = $"My kitchen, as of May\nExported:,2024-05-01\n\n{Samples.Csv}\n,,,,,,\nTotal,,,1298.45\nPrinted on 1 May";
        var report = await Library.Preview(text);
        Assert.Equal(Clean, report.Lines());
        Assert.Equal(4, report.Layout.HeaderRow);
        report.Warns("above the table", "lines 1–2");
        report.Warns("under the table", "lines 9–10");
        Assert.Equal(5, (await Library.Preview(text, new() { KeepFooter = true })).Imported);
    }

    [Theory]
    [InlineData("name,a,b,c\nOne,1,2,3\nTwo,4,5,6\nThree,7,8,9\nFour\nFive,,,")]
    [InlineData("name,a,b,c\nOne,1,2,3\n\nTwo,4,5,6\n\nThree,7,8,9\n\nFour,1,1,1\n\nFive")]
    [InlineData("name,a,b,c\nOne,1,2,3\nTwo,4,5,6\nThree,7,8,9\nFour,1,1,\"two\nlines\"\nFive")]
    [InlineData("name,a,b,c\nOne,1,2,3\nTwo,4,5,6\nThree,7,8,9\nFour,1,1,1\n\nFive,,,")]
    [InlineData("name,kind\nOne,a\nTwo,b\nTotal,yoghurt\nFour,c\nTotal,oil")]
    [InlineData(",name,kind\n0,One,a\n1,Two,b\n2,Three,c\n3,Four,d\n4,Five,e")]
    [InlineData("name,2023,2024\nOne,1,2\nTwo,n/a,n/a\nThree,3,4\nFour,5,6\nFive,7,8")]
    [InlineData("Maker,Model\nAcme,One\nAcme,Two,a remark\nBolt,Three\nBolt,Four\nCog,Five")]
    [InlineData("Maker,Kind,Size\nAcme,Product,big\nAcme,Item,small\nBolt,Title,big\nBolt,Item,big\nCog,Product,big")]
    public async Task Items_are_not_mistaken_for_a_header_or_a_footer(string text)
    {
        var report = await Library.Preview(text);
        Assert.Equal((5, 1), (report.Imported, report.Layout.HeaderRow));
    }

    [Theory]
    [InlineData("\n\n\nStatistics:\nParts:,27", "lines 7–8")]
    [InlineData("\nSome\n,people write\n,,,at the,end", "lines 5–7")]
    public async Task A_footer_is_told_by_its_heading_or_its_scatter(string footer, string lines)
    {
        var report = await Library.Preview(Samples.Csv + footer);
        Assert.Equal(Clean, report.Lines());
        report.Warns("under the table", lines);
    }

    [Fact]
    public async Task An_export_with_its_headers_in_capitals_is_still_an_export()
    {
        var report = await Library.Preview($"ID,NAME,TAGS,N,_UUID,_VERSION\n1,Pan,,2,{Samples.PotUuid},1");
        Assert.Equal(("N:int", Guid.Parse(Samples.PotUuid)), (report.Types(), report.FirstRows[0].Item.Uuid));
    }

    [Fact]
    public async Task A_file_without_a_header_loses_no_row()
    {
        var report = await Library.Preview("Teapot,1997\nPan,2021");
        Assert.Equal(["Teapot | Teapot | 1997", "Pan | Pan | 2021"], report.Lines());
        report.Warns("No row names the columns");
    }

    [Fact]
    public async Task The_header_row_and_separator_can_be_set()
    {
        const string Text = "a;b\nname;c,d\nPan;1,5";
        Assert.Equal(["Pan | 1.5"], (await Library.Preview(Text, new() { HeaderRow = 2, Separator = "semicolon" })).Lines());
        Assert.Equal(3, (await Library.Preview(Text, new() { HeaderRow = 0, Separator = "none" })).Imported);
        await Library.Preview(Text, new() { HeaderRow = 9 }).Refused(Refusal.Invalid, "Line 9");
        await Library.Preview(Text, new() { Separator = "\"" }).Refused(Refusal.Invalid, "not a separator");
    }

    [Theory]
    [InlineData("name,note\nOne,a\nTwo,\"never closed\nThree,c\n", 3)]
    [InlineData("name,note\nOne,\"two\nlines\"\nTwo,\"never closed\nThree,\"c\"\nFour,d\n", 4)]
    [InlineData("name,a,b\nOne,=\"01\",\"open\nTwo,x,y", 2)]
    [InlineData("name,a,b\n\"One,x,\"y\"\nTwo,x,y", 2)]
    public async Task A_quote_that_is_never_closed_is_refused_by_its_line(string text, int line)
    {
        await Library.Import(text).Refused(Refusal.Unreadable, $"line {line} ");
        Assert.Equal(0, NewestChange);
    }

    [Fact]
    public async Task Stray_quotes_that_shift_nothing_are_text() => Assert.Equal(
        ["\"Heroes\" album | 12\" single"], (await Library.Preview("name,note\n\"Heroes\" album,12\" single")).Lines());

    [Fact]
    public async Task Twin_headers_and_cells_beyond_the_header_are_all_kept_and_found_again()
    {
        const string Text = "name,note,note\nPan,a,b\nPot,c,d,e";
        var report = await Library.Import(Text);
        Assert.Equal("note:string note 2:string Column 4:string", report.Types());
        Assert.Equal("Pot | c | d | e", report.Lines()[1]);
        report.Warns("beyond the last header", "line 3");
        Assert.Equal(report.Types(), (await Library.Import(Text, Into(report.Schemas[0]))).Types());
    }

    [Fact]
    public async Task A_table_copied_from_Markdown_loses_only_its_ruled_line()
    {
        var report = await Library.Preview("| name | n |\n|:---|---:|\n| Bolt | 3 |");
        Assert.Equal(("n:int", "Bolt | 3"), (report.Types(), Assert.Single(report.Lines())));
        report.Warns("part of the header", "line 2");
    }

    [Fact]
    public async Task A_few_accents_in_a_row_are_still_Western() =>
        Assert.Equal(["Ça", "ÅÄÖ"], (await Library.Preview(Encoding.Latin1.GetBytes("name\nÇa\nÅÄÖ"))).Lines());

    [Fact]
    public async Task A_repeated_header_is_skipped()
    {
        var report = await Library.Preview("name,year\nPan,2021\nname,year\nPot,1997");
        Assert.Equal(["Pan | 2021", "Pot | 1997"], report.Lines());
        report.Warns("repeated", "line 3");
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("@home")]
    [InlineData("-5 spare")]
    [InlineData("'quoted")]
    [InlineData("'=marked already")]
    [InlineData(" +padded ")]
    public async Task Text_made_inert_in_an_export_comes_back_unchanged(string text)
    {
        var schema = await Library.AddSchema("'name': {'type':'string'}, 'n': {'type':'int'}");
        var inert = InertText.Make(text);
        Assert.StartsWith("'", inert);
        var item = (await Library.Import($"id,name,tags,name,n\n1,\"{inert}\",,\"{inert}\",-5", Into(schema))).FirstRows[0].Item;
        Assert.Equal((text, text, "-5"), (item.Name, item.Text("name"), item.Text("n")));
    }

    [Fact]
    public async Task A_zip_of_one_table_is_that_table() =>
        Assert.Equal(Clean, (await Library.Preview(Zip(("__MACOSX/._a.csv", "junk"), ("export/a.csv", Samples.Csv)))).Lines());
}
