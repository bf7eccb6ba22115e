using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Transfer;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Catalog;

/// <summary>An amount means the same whichever unit it was typed in, and whatever becomes of its field.</summary>
public sealed class MeaningTests : LibraryTest
{
    [Theory]
    [InlineData("USD", "'$5'", "CAD")]
    [InlineData("USD", "'5 $'", "CAD")]
    [InlineData("USD", "{'value':5,'unit':'$'}", "AUD")]
    [InlineData("CAD", "'$5'", "USD")]
    [InlineData("JPY", "'¥5'", "CNY")]
    [InlineData("SEK", "'5 kr'", "NOK")]
    public async Task Money_keeps_its_currency_when_the_default_changes_and_through_a_table(string first, string typed, string second)
    {
        static string Price(string currency) => $"'p':{{'type':'unit','default_unit':'{currency}'}}";
        var schema = await Library.AddSchema(Price(first));
        var item = await Library.AddItem(schema, "x", $"{{'p':{typed}}}");
        string Stored() => ((QuantityValue)Library.Reload(item).Value("p")).Quantity.ToString();

        await Library.Redefine(schema, Price(second));
        Assert.Equal($"5 {first}", Stored());
        var table = await Library.Export(schema, ExportFormat.Csv);
        await Library.SetValues(item, "{'p':9}");
        await Library.Import(table, ImportShortcuts.Into(schema, "uuid") with { OverwriteEdited = true });
        Assert.Equal($"5 {first}", Stored());
    }

    [Theory]
    [InlineData("'formula':'hi - lo'", "10")]
    [InlineData("'formula':'hi - lo','unit_from':'hi'", "10 °C")]
    [InlineData("'formula':'lo + (hi - lo) / 2'", "15 °C")]
    [InlineData("'formula':'(hi + lo) / 2','result_type':'float'", "15")]
    public async Task Temperatures_give_one_result_on_any_scale(string settings, string result)
    {
        const string Celsius = "{'type':'unit','default_unit':'°C'}";
        var schema = await Library.AddSchema($"'hi':{Celsius}, 'lo':{Celsius}, 'r':{{'type':'computed',{settings}}}");
        foreach (var data in new[] { "{'hi':20,'lo':10}", "{'hi':'68 F','lo':'50 F'}", "{'hi':'293.15 K','lo':'50 F'}" })
        {
            Assert.Equal(result, (await Library.AddItem(schema, "x", data)).Text("r"));
        }
    }

    [Theory]
    [InlineData("'formula':'lo + (hi - lo) / 2'", "20 °C")]
    [InlineData("'formula':'hi - lo'", "36")]
    [InlineData("'formula':'hi - lo','unit_from':'lo'", "20 °C")]
    [InlineData("'formula':'w.value * (lo - lo + 2)','unit_from':'w'", "4 kg")]
    [InlineData("'formula':'all / all.count'", "20 °C")]
    public async Task Fields_on_different_scales_meet_on_one(string settings, string result)
    {
        var schema = await Library.AddSchema(
            "'hi':{'type':'unit','default_unit':'°F'}, 'lo':{'type':'unit','default_unit':'°C'}, 'w':{'type':'unit','default_unit':'g'},"
            + $"'all':{{'type':'unit','default_unit':'°C','max_count':0}}, 'r':{{'type':'computed',{settings}}}");
        Assert.Equal(result, (await Library.AddItem(schema, "x", "{'hi':'30 C','lo':10,'w':'2 kg','all':['50 F','30 C']}")).Text("r"));
    }

    [Theory]
    [InlineData("max(w)", "2 kg")]
    [InlineData("min(w)", "500 g")]
    [InlineData("avg(w)", "1250 g")]
    [InlineData("max(w.count)", "2")]
    [InlineData("max(w, 3000)", "3000 g")]
    [InlineData("sum(w)", "2500 g")]
    public async Task A_list_alone_in_min_max_or_avg_stands_for_its_members(string formula, string result)
    {
        var schema = await Library.AddSchema(
            $"'w':{{'type':'unit','default_unit':'g','max_count':0}}, 'r':{{'type':'computed','formula':'{formula}'}}");
        Assert.Equal(result, (await Library.AddItem(schema, "x", "{'w':['500 g','2 kg']}")).Text("r"));
    }

    [Fact]
    public async Task A_preview_counts_the_codes_that_would_lose_their_zeros()
    {
        var schema = await Library.AddSchema("'n':{'type':'string'}");
        foreach (var text in new[] { "0603", "0", "0.5", "12", "007x" })
        {
            await Library.AddItem(schema, "x", $"{{'n':'{text}'}}");
        }

        var edit = new SchemaEdit { Definition = LibraryShortcuts.Definition("'n':{'type':'float'}") };
        var effect = Assert.Single(Library.Schemas.Preview(Me, schema.GroupId, schema.Id, edit).Fields);
        Assert.Equal((4, 1, 1, "0603 → 603"), (effect.Converted, effect.LoseZeros, effect.Misfits, effect.Sample));
    }
}
