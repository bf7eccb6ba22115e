using System.Text;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Importing;

public class JsonImportTests : ImportTest
{
    [Theory]
    [InlineData("""[{"name": "Pan", "year": 2021}, {"Year ": "1997", "NAME": "Pot"}]""")]
    [InlineData("{\"name\": \"Pan\", \"year\": 2021}\r\n\r\n{\"name\": \"Pot\", \"year\": 1997}")]
    [InlineData("// mine\n[{\"name\": \"Pan\", /* new */ \"year\": 2021,}, {\"name\": \"Pot\", \"year\": 1997.0},]")]
    [InlineData("""{"count": 2, "items": [{"name": "Pan", "year": 2021}, {"name": "Pot", "year": 1997}]}""")]
    [InlineData("""{"meta": {"page": 1}, "data": {"total": 2, "rows": [{"name": "Pan", "year": 2021}, {"name": "Pot", "year": 1997}]}}""")]
    [InlineData("""{"2021": {"name": "Pan", "year": 2021}, "1997": {"name": "Pot", "year": 1997}}""")]
    [InlineData("""[["name", "year"], ["Pan", 2021], ["Pot", 1997]]""")]
    [InlineData("""[{"id": 4, "schema_id": 1, "name": "Pan", "data": {"year": 2021}}, {"name": "Pot", "data": {"year": 1997}}]""")]
    public async Task Every_shape_gives_the_same_items(string json)
    {
        foreach (var bytes in new[] { Encoding.UTF8.GetBytes(
            json), [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(json)] })
        {
            var report = await Library.Preview(bytes);
            Assert.Equal(["Pan | 2021", "Pot | 1997"], report.Lines());
            Assert.Equal((FileKind.Json, "year:int"), (report.Layout.Kind, report.Types()));
        }
    }

    [Fact]
    public async Task Nested_values_become_fields()
    {
        var report = await Library.Import(Samples.Json);
        Assert.Equal("year:int size.width:float size.unit name:string uses:string makers:string weight:unit", report.Types());
        Assert.Equal(["Teapot #tea #a, b | 1997 | 12.5 | cm | brew, pour |  | ",
            "Pan |  |  |  |  | Ann, \"name: Bo; role: handle\" | 2 kg"], report.Lines());
    }

    [Theory]
    [InlineData("""{"a1": {"name": "Pan"}}""", "Pan | a1")]
    [InlineData("""{"name": "Pan", "parts": [{"size": 1}]}""", "Pan | size: 1")]
    [InlineData("""[{"name": "Pan", "x": "a", "x": "b"}]""", "Pan | a | b")]
    [InlineData("""[{"name": "Pan", "x": 12345678901234567890}]""", "Pan | 12345678901234567890")]
    [InlineData("""["Pan"]""", "Pan")]
    public async Task No_value_is_lost(string json, string line) => Assert.Equal([line], (await Library.Preview(json)).Lines());

    [Fact]
    public async Task What_stands_beside_the_records_is_reported_and_can_be_chosen()
    {
        const string Json = """{"owner": "me", "pots": [{"name": "Pot"}], "pans": [{"name": "Wok"}, {"name": "Skillet"}]}""";
        var report = await Library.Preview(Json);
        Assert.Equal(["Wok", "Skillet"], report.Lines());
        report.Warns("not imported", "'owner'", "'pots'");
        Assert.Equal(["Pot"], (await Library.Preview(Json, new() { Sheet = "pots" })).Lines());
    }

    [Fact]
    public async Task Lines_are_counted_across_a_large_file()
    {
        var records = string.Concat(Enumerable.Range(0, 3000).Select(n => $"{{\"name\": \"茶 {n}\",\n \"n\": {n}}},\n"));
        var report = await Library.Preview($"[\n{records}{{\"name\": \"{new string('y', 1500)}\", \"n\": \"many\"}}]");
        Assert.Equal((3001, 6002), (report.Imported, Assert.Single(report.Problems).Line));
    }

    [Theory]
    [InlineData("[{\"name\": \"Pan\"},\n{\"name\": \"Pot\"", "line 2")]
    [InlineData("[{\"name\": \"Pan\"}\n\n{\"name\": \"Pot\"}]", "line 3")]
    [InlineData("{'name': 'Pan'}", "line 1")]
    [InlineData("[\n{\"name\": \"\\ud800\"}]", "line 2")]
    [InlineData("{\"items\": [{\"name\": \"Pan\"}]} oops", "line 1")]
    [InlineData("[{\"name\": \"Pan\"}] oops", "line 1")]
    public async Task Broken_JSON_is_refused_by_its_line(string json, string line) =>
        await Library.Import(json).Refused(Refusal.Unreadable, line);
}
