using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

public class GuessingTests : ImportTest
{
    [Theory]
    [InlineData("x", "0603|1206|0805", "string", "0603|1206|0805")]
    [InlineData("x", "=\"0441172717\"|=\"4411\"", "string", "0441172717|4411")]
    [InlineData("x", "1E5|1206|2512|1210", "string", "1E5|1206|2512|1210")]
    [InlineData("x", "12e4|1206|2512", "string", "12e4|1206|2512")]
    [InlineData("x", "1e3|2.5", "float", "1000|2.5")]
    [InlineData("x", "005.133|813.54|900", "string", "005.133|813.54|900")]
    [InlineData("x", "９．５|１２|3", "float", "9.5|12|3")]
    [InlineData("x", "２０２４／３／２５|2024-01-02", "date", "2024-03-25|2024-01-02")]
    [InlineData("Runtime", "90 m|2 h", "unit", "90 m|2 h")]
    [InlineData("x", "R; R; G|G; R|R; B|G", "string", "R; R; G|G; R|R; B|G")]
    [InlineData("x", "4111111111111111|12", "string", "4111111111111111|12")]
    [InlineData("x", "192|12a|39|741|8", "string", "192|12a|39|741|8")]
    [InlineData("x", "+49 170 123 456|+44 207 123 456", "string", "+49 170 123 456|+44 207 123 456")]
    [InlineData("Book Id", "1001|1002", "string", "1001|1002")]
    [InlineData("Paid", "10|12", "int", "10|12")]
    [InlineData("x", "1997.0|2001.0|NA|n/a", "int", "1997|2001||")]
    [InlineData("x", "1.234,50|1.234|7", "float", "1234.50|1234|7")]
    [InlineData("x", "1,234.50|1,234", "float", "1234.50|1234")]
    [InlineData("x", "1,234,567|1,234", "int", "1234567|1234")]
    [InlineData("x", "1 234,50|0,125|1,234", "float", "1234.50|0.125|1.234")]
    [InlineData("x", "22e-9|1.5e3", "float", "0.000000022|1500")]
    [InlineData("x", "12|a few|3|5", "int", "12|!a few|3|5")]
    [InlineData("x", "2,3,4|2,3|4", "multiselect", "2, 3, 4|2, 3|4")]
    [InlineData("x", "$5.48|12 €|n/a", "unit", "$5.48|12 €|")]
    [InlineData("x", "500 g|1,5 kg|1.250 g", "unit", "500 g|1.5 kg|1250 g")]
    [InlineData("Resistance", "10|4k7|1.5M|8.3m", "unit", "10 Ω|4k7|1.5M|8.3m")]
    [InlineData("Country", "NO|NO|NO", "string", "NO|NO|NO")]
    [InlineData("Owned", "NO|NO", "boolean", "false|false")]
    [InlineData("Antal", "3 st|12 st|6 st", "string", "3 st|12 st|6 st")]
    [InlineData("Pack size", "24 ct|100 ct", "string", "24 ct|100 ct")]
    [InlineData("Weight", "2 ct|1.5 ct", "unit", "2 ct|1.5 ct")]
    [InlineData("Version", "1.1|1.10|1.9", "string", "1.1|1.10|1.9")]
    [InlineData("x", "4K|8K|2K", "string", "4K|8K|2K")]
    [InlineData("x", "1980s|1990s|1st", "string", "1980s|1990s|1st")]
    [InlineData("x", "TRUE|no|Yes", "boolean", "true|false|true")]
    [InlineData("Owned", "1|0|1", "boolean", "true|false|true")]
    [InlineData("Quantity", "1|0|1", "int", "1|0|1")]
    [InlineData("x", "Y|n|y", "boolean", "true|false|true")]
    [InlineData("x", "x|y|x", "string", "x|y|x")]
    [InlineData("x", "NO|SE|DK", "string", "NO|SE|DK")]
    [InlineData("x", "NA|EU|none", "string", "NA|EU|none")]
    [InlineData("x", "25-03-2024|04-03-2024", "date", "2024-03-25|2024-03-04")]
    [InlineData("x", "3/25/2024|3/4/2024|5 Jan 2024", "date", "2024-03-25|2024-03-04|2024-01-05")]
    [InlineData("x", "2024-03-25 14:30|2024-03-26", "datetime", "2024-03-25T14:30|2024-03-26")]
    [InlineData("x", "2024-02-30|2024-01-01|2024-01-02|2024-01-03", "date", "!2024-02-30|2024-01-01|2024-01-02|2024-01-03")]
    [InlineData("x", "1.2.10|2.11.13", "string", "1.2.10|2.11.13")]
    [InlineData("x", "https://example.com/a|www.example.org", "url", "https://example.com/a|www.example.org")]
    [InlineData("x", "one\n  two|three", "textarea", "one\n  two|three")]
    [InlineData("x", "Good|Worn|Good|Worn", "dropdown", "Good|Worn|Good|Worn")]
    [InlineData("x", "Room 1->Shelf 1|Room 2->Box", "hierarchy", "Room 1 > Shelf 1|Room 2 > Box")]
    [InlineData(
        "x", "Dice Rolling, Trading|Trading, Bluffing|Dice Rolling", "multiselect", "Dice Rolling, Trading|Trading, Bluffing|Dice Rolling")]
    [InlineData("x", "Abbey, Edwin|Abbey, Mary|Blake, Edwin", "string", "Abbey, Edwin|Abbey, Mary|Blake, Edwin")]
    [InlineData("x", "Leeds, England|York, England|England", "string", "Leeds, England|York, England|England")]
    [InlineData("x", "Cafe\u0301|  padded ", "string", "Café|padded")]
    public async Task A_column_gets_the_type_that_its_cells_show(string header, string cells, string type, string stored)
    {
        var report = await Library.Preview(Column(header, cells));
        Assert.Equal($"{header}:{type}", report.Types());
        Assert.Equal(stored, string.Join('|', report.Lines().Select(line => line.Split(" | ")[1])));
        Assert.Empty(report.Questions);
    }

    [Theory]
    [InlineData("04/03/2024|05/06/2024", "date", "date_order", "2024-03-04")]
    [InlineData("25/03/2024|03/26/2024|04/03/2024", "date", "date_order", "2024-03-25")]
    [InlineData("1,234|2,500|7", "float", "decimal", "1.234")]
    [InlineData("1.200 €|300 €", "float", "decimal", "1200 EUR")]
    public async Task What_is_ambiguous_is_asked_and_never_guessed(string cells, string type, string option, string answered)
    {
        var text = Column("x", cells);
        var asked = await Library.Import(text);
        Assert.Equal("x:string", asked.Types());
        Assert.False(Assert.Single(asked.Questions).MustBeAnswered);
        asked.Warns("'x'", "line", option, "stays text");

        var schema = await Library.AddSchema($"'x': {{'type':'{type}'}}", "Typed");
        await Library.Import(text, Into(schema)).Refused(Refusal.Invalid, option);
        Assert.True(Assert.Single((await Library.Preview(text, Into(schema))).Questions).MustBeAnswered);

        var answers = new ImportOptions { DateOrder = DateOrder.DayFirst, DecimalMark = ',' };
        Assert.Equal($"Item 0 | {answered}", (await Library.Preview(text, answers)).Lines()[0]);
    }

    [Fact]
    public async Task A_full_stop_before_three_digits_is_asked_about_only_among_decimal_commas()
    {
        Assert.Single((await Library.Preview("name;x\nPan;1.234")).Questions);
        var report = await Library.Preview("name,x\nPan,1.234");
        Assert.Equal(("x:float", "Pan | 1.234"), (report.Types(), report.Lines()[0]));
        report.Warns("'1.234'", "with decimals");
    }

    [Fact]
    public async Task Each_column_is_settled_by_its_own_cells_over_the_whole_file()
    {
        var rows = string.Concat(Enumerable.Repeat("Pan;04/03/2024;04/03/2024;1,234\n", 3000));
        var report = await Library.Preview($"name;a;b;c\n{rows}Pot;25/03/2024;03/25/2024;0.5", new() { DateOrder = DateOrder.MonthFirst });
        Assert.Equal("Pan | 2024-03-04 | 2024-04-03 | 1234", report.Lines()[0]);
        report.Warns("'a'", "day first");
    }

    [Theory]
    [InlineData("HB.location,HB.name,HB.labels,HB.field.Size\nShed,Saw,tools; sharp,L", "Saw #tools #sharp | Shed | L",
        "location:string Size:string")]
    [InlineData("originalname,objectname\nLe jeu,The game", "The game | Le jeu", "originalname:string")]
    [InlineData("Original Title,TITLE \nLe film,The film", "The film | Le film", "Original Title:string")]
    [InlineData(
        "IPN,MPN,Description\nR-1,RC0603,A resistor", "RC0603 | R-1 | RC0603 | A resistor", "IPN:string MPN:string Description:string")]
    public async Task Names_and_tags_are_found_by_their_headers(string text, string line, string types)
    {
        var report = await Library.Preview(text);
        Assert.Equal((line, types), (report.Lines()[0], report.Types()));
    }

    [Fact]
    public async Task Options_are_listed_and_many_repeating_values_are_a_facet()
    {
        var rows = Enumerable.Range(0, 200).Select(n =>
            $"Item {n},\"{(n % 2 == 0 ? "Dice, Trading" : "Trading, Dice")}\",Firm {(char)('a' + (n % 20))}{(char)('a' + (n % 8))}");
        var fields = (await Library.Preview($"name,x,y\n{string.Join('\n', rows)}")).Schemas[0].Fields;
        Assert.Equal(["Dice", "Trading"], fields[0].Options);
        Assert.True(fields[1] is StringField { IsFacet: true });
    }

    [Fact]
    public async Task A_new_collection_opens_in_the_order_of_its_file()
    {
        var report = await Library.Import("name,x\nMango,1\nZest,2\nApple,3");
        var found = Library.Search.Find(Actor.Local, new() { GroupId = report.Groups[0].Id });
        Assert.Equal(["Mango", "Zest", "Apple"], found.Items.Select(item => item.Name));
    }

    private static string Column(string header, string cells) =>
        $"name\t{header}\n" + string.Join('\n', cells.Split('|').Select((cell, n) => $"Item {n}\t\"{cell.Replace("\"", "\"\"")}\""));
}
