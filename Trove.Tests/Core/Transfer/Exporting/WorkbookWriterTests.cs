using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Core.Transfer.Exporting;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Exporting;

public sealed class WorkbookWriterTests : IDisposable
{
    private static readonly XNamespace Sheet = SheetXml.Namespace;

    private readonly TestLibrary test = new();

    private TroveLibrary Library => test.Library;

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("float", "12.50", "number 12.50 as 0.00")]
    [InlineData("int", "-999999999999999", "number -999999999999999 as 0")]
    [InlineData("int", "1234567890123456", "text 1234567890123456")]
    [InlineData("string", "\"0603\"", "text 0603")]
    [InlineData("string", "\"=1+1\"", "text =1+1")]
    [InlineData("string", "\"a\\u0007_x0041_\"", "text a_x0007__x005F_x0041_")]
    [InlineData("boolean", "false", "boolean 0")]
    [InlineData("date", "\"1900-03-01\"", @"number 61 as yyyy\-mm\-dd")]
    [InlineData("date", "\"1900-02-28\"", "text 1900-02-28")]
    [InlineData("datetime", "\"2024-06-01T18:00\"", @"number 45444.75 as yyyy\-mm\-dd\ hh:mm")]
    [InlineData("datetime", "\"2024-06-01T18:00+13:00\"", "text 2024-06-01T18:00+13:00")]
    public async Task A_value_is_a_number_only_where_that_is_exact(string type, string json, string expected)
    {
        var things = await Library.AddSchema($"'v': {{'type': '{type}'}}");
        await Library.AddItem(things, "Thing", $"{{\"v\": {json}}}");

        var parts = (await Library.Export(things, ExportFormat.Xlsx)).Unzip();

        var cell = Xml(parts, "worksheets/sheet1").Descendants(Sheet + "c").Single(each => (string)each.Attribute("r") == "D2");
        var format = (int?)StyleOf(parts, cell).Attribute("numFmtId");
        var code = Xml(parts, "styles").Descendants(Sheet + "numFmt")
            .FirstOrDefault(each => (int)each.Attribute("numFmtId") == format)?.Attribute("formatCode");
        Assert.Equal(expected, (string)cell.Attribute("t") switch
        {
            "inlineStr" => $"text {cell.Value}",
            "b" => $"boolean {cell.Value}",
            _ => $"number {cell.Value} as {code?.Value}",
        });
    }

    [Fact]
    public async Task The_header_is_bold_and_frozen_and_columns_fit_their_text()
    {
        var things = await Library.AddSchema("'notes': {'type': 'textarea'}");
        await Library.AddItem(things, "A name of some length", $"{{'notes': '{new string('x', 300)}'}}");

        var parts = (await Library.Export(things, ExportFormat.Xlsx)).Unzip();

        var sheet = Xml(parts, "worksheets/sheet1");
        var font = (int)StyleOf(parts, sheet.Descendants(Sheet + "c").First()).Attribute("fontId");
        Assert.NotNull(Xml(parts, "styles").Descendants(Sheet + "font").ElementAt(font).Element(Sheet + "b"));
        Assert.Equal("frozen", (string)sheet.Descendants(Sheet + "pane").Single().Attribute("state"));
        Assert.Equal([8, 23, 8, 50], sheet.Descendants(Sheet + "col").Take(4).Select(column => (int)column.Attribute("width")));
    }

    [Fact]
    public async Task Text_that_no_cell_holds_carries_on_in_further_columns_and_comes_back_whole()
    {
        var things = await Library.AddSchema("'tags': {'type': 'textarea'}");
        var text = new string('a', SheetWriter.CellLength - 1) + "🫖" + new string(' ', 70_000) + "end";
        string[] tags = [.. Enumerable.Range(0, 200).Select(n => $"{n}{new string('t', 200)}")];
        await Library.AddItem(things, "Long", JsonSerializer.Serialize(new { tags = text }), tags);
        await Library.AddItem(things, "Short", "{'tags': 'brief'}");

        var file = await Library.Export(things, ExportFormat.Xlsx);

        Assert.Equal(
            SheetWriter.CellLength, Xml(file.Unzip(), "worksheets/sheet1").Descendants(Sheet + "t").Max(cell => cell.Value.Length));
        var copy = await Library.Import(file, new ImportOptions { Name = "Copy" });
        Assert.Equal(Library.StoredItems(things).Select(item => item.Line()), copy.Lines());
    }

    [Fact]
    public async Task Rows_past_a_full_sheet_go_on_the_next_and_come_back()
    {
        var things = await Library.AddSchema("'n': {'type': 'int'}", "Tea: green/black [loose] and much more");
        await Library.Store(Enumerable.Range(1, 5).Select(n => new Item { Schema = things, Name = $"Tea {n}" }));
        using var selection = Library.Exports.Select(Actor.Local, new ExportOptions(ExportFormat.Xlsx), CancellationToken.None);
        var file = new MemoryStream();

        Assert.Equal(1, new WorkbookWriter(selection, itemsPerSheet: 2).Write(file).Last());

        var copy = await Library.Import(file.ToArray(), new ImportOptions { Name = "Copy" });
        Assert.Equal(
            ["Tea green black loose and much", "Tea green black loose and m", "Tea green black loose and m 2"], copy.Layout.Sheets);
        Assert.Equal(
            ["Tea 1", "Tea 2", "Tea 3", "Tea 4", "Tea 5"], Library.StoredItems(Assert.Single(copy.Schemas)).Select(item => item.Name));
    }

    private static XDocument Xml(Dictionary<string, byte[]> parts, string name) =>
        XDocument.Parse(Encoding.UTF8.GetString(parts[$"xl/{name}.xml"]), LoadOptions.PreserveWhitespace);

    private static XElement StyleOf(Dictionary<string, byte[]> parts, XElement cell) =>
        Xml(parts, "styles").Descendants(Sheet + "cellXfs").Elements().ElementAt((int?)cell.Attribute("s") ?? 0);
}
