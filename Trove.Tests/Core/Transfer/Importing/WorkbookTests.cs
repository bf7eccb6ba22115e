using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Importing;

public class WorkbookTests : ImportTest
{
    [Fact]
    public async Task A_table_off_the_corner_arrives_as_the_spreadsheet_shows_it()
    {
        var report = await Library.Import(Samples.Workbook());
        Assert.Equal("bought:date code:string price:unit sum:float", report.Types());
        Assert.Equal(["Bolt! | 2024-03-25 | 0603 | 5.48 € | 1.234", "Nut | 1900-02-28 | 1206 | 2 € | 2.5"], report.Lines());
        Assert.Equal((FileKind.Xlsx, 3), (report.Layout.Kind, report.Layout.HeaderRow));
        report.Warns("above the table", "line 1");
    }

    [Theory]
    [InlineData("s='1'><v>43914</v>", true, "2024-03-25")]
    [InlineData("s='1'><v>0</v>", true, "1904-01-01")]
    [InlineData("s='1'><v>61</v>", false, "1900-03-01")]
    [InlineData("s='4'><v>45376.604166666664</v>", false, "2024-03-25T14:30")]
    [InlineData("s='5'><v>0.75</v>", false, "18:00")]
    [InlineData("s='6'><v>0.07</v>", false, "7%")]
    [InlineData("><v>41800000.009999998</v>", false, "41800000.01")]
    [InlineData("><v>4111111111111111</v>", false, "4111111111111111")]
    [InlineData("><v>4.7E-9</v>", false, "0.0000000047")]
    [InlineData("t='b'><v>0</v>", false, "false")]
    [InlineData("t='e'><f>1/0</f><v>#DIV/0!</v>", false, "#DIV/0!")]
    public async Task A_cell_is_read_by_its_kind_and_format(string cell, bool from1904, string text) =>
        Assert.Equal([$"Pan | {text}"], (await Library.Preview(Samples.Workbook(OneCell(cell), from1904))).Lines());

    [Fact]
    public async Task Half_a_surrogate_pair_is_stored_as_a_broken_character()
    {
        const string Half = "<c t='str'><v>a_xD800_b</v></c>";
        var report = await Library.Import(Samples.Workbook($"<row><c t='s'><v>0</v></c>{Half}</row><row>{Half}{Half}</row>"));
        Assert.Equal("a\uFFFDb | a\uFFFDb", Assert.Single(Library.StoredItems(report.Schemas[0])).Line());
    }

    [Fact]
    public async Task A_formula_without_a_result_is_reported() =>
        (await Library.Preview(Samples.Workbook(OneCell("><f>1+1</f>")))).Warns("no saved result", "line 2");

    [Fact]
    public async Task The_first_sheet_with_a_table_is_read_unless_another_is_chosen()
    {
        var bytes = Samples.Workbook(
            "<row><c t='str'><v>Read me</v></c></row><row><c t='str'><v>Hello</v></c></row>", secondSheet: Samples.Sheet);
        var report = await Library.Preview(bytes);
        Assert.Equal(["First", "Second"], report.Layout.Sheets);
        Assert.Equal(("Second", 2), (report.Layout.Sheet, report.Imported));
        report.Warns("Only the sheet 'Second'", "'First'");
        Assert.Equal(1, (await Library.Preview(bytes, new() { Sheet = "first" })).Imported);
        Assert.Equal(1, (await Library.Preview(bytes, new() { Sheet = "1" })).Imported);
        await Library.Preview(bytes, new() { Sheet = "Third" }).Refused(Refusal.Invalid, "'Third'", "'Second'");
    }

    [Fact]
    public void Texts_past_the_memory_budget_come_back_from_disk()
    {
        using var strings = new Trove.Core.Transfer.Reading.SharedStrings(memoryBudget: 100);
        var texts = Enumerable.Range(0, 50).Select(n => n % 7 == 0 ? "" : $"茶 {n}").ToList();
        texts.ForEach(strings.Add);
        Assert.Equal([.. texts, null], Enumerable.Range(0, 51).Select(strings.Find));
    }

    private static string OneCell(string cell) =>
        $"<row><c t='s'><v>0</v></c><c t='str'><v>x</v></c></row><row><c t='str'><v>Pan</v></c><c {cell}</c></row>";
}
