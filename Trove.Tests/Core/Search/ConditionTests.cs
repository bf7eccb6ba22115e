using Trove.Core.Model;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class ConditionTests : SearchTest
{
    [Theory]
    [InlineData("brand:ACME", "A, B")]
    [InlineData("brand!=Acme", "C")]
    [InlineData("-brand:Acme", "C, D")]
    [InlineData("brand~cm", "A, B")]
    [InlineData("brand~~z_n%", "C")]
    [InlineData("brand>b", "C")]
    [InlineData("brand:a,b,c,d,zenith", "C")]
    [InlineData("package = 0603", "A")]
    [InlineData("-has:package", "C, D")]
    [InlineData("resistance < 10k", "A, C")]
    [InlineData("resistance:4700", "A")]
    [InlineData("resistance.unit:MΩ", "B")]
    [InlineData("weight>=1.5kg", "B")]
    [InlineData("weight<600", "A")]
    [InlineData("weight:0.5kg..2kg", "A, B")]
    [InlineData("weight:500..<2000", "A")]
    [InlineData("temp > 60 °F", "A")]
    [InlineData("temp>200K", "A, B")]
    [InlineData("year:1990..1999,2005", "A, B")]
    [InlineData("year:..1999", "A")]
    [InlineData("bought:2024-03", "A")]
    [InlineData("bought>2024-03", "B")]
    [InlineData("bought<=2024-03", "A")]
    [InlineData("bought<today+7d", "A, B")]
    [InlineData("players=3", "A, B")]
    [InlineData("players>4", "B")]
    [InlineData("players.min<=2", "A")]
    [InlineData("players.max:4", "A")]
    [InlineData("origin:Japan", "A, B")]
    [InlineData("origin:\"japan > uji\"", "A")]
    [InlineData("used:no", "B")]
    [InlineData("steps:\"warm the pot\"", "C")]
    [InlineData("name:d", "D")]
    [InlineData("created_at>2020 updated_at<2020", "")]
    [InlineData("brand:Zenith OR (year<2000 used:true)", "A, C")]
    public async Task A_condition_holds_where_it_should(string text, string names)
    {
        await Fill();
        Assert.Equal(names, Names(text));
    }

    [Theory]
    [InlineData("weight<3 ml", "mass")]
    [InlineData("year:soon", "'soon'")]
    [InlineData("year:1999..1990", "ends before it starts")]
    [InlineData("year~19", "is for text")]
    [InlineData("bought:2024-13", "Bought")]
    [InlineData("used>true", "true or false")]
    [InlineData("has:colour", "no field 'colour'")]
    [InlineData("is:blue", "is:misfit")]
    public async Task A_condition_that_cannot_hold_says_why(string text, string why)
    {
        await Fill();
        Assert.Contains(why, Refused(text));
        Assert.Contains(why, Library.Search.Parse(Actor.Local, new() { Text = text }).Problem);
    }

    [Fact]
    public async Task Numbers_are_compared_to_their_last_digit()
    {
        var schema = await Library.AddSchema("'n': {'type': 'float'}, 'c': {'type': 'unit', 'default_unit': 'pF'}");
        await Add(
            schema,
            "B {'n': 1.0000000000000000000002}",
            "A {'n': 1.0000000000000000000001, 'c': '0.001 µF'}",
            "C {'n': 1.10}",
            "D {'n': -2}");

        Assert.Equal(("B, C", "C", "A"), (Names("n>1.0000000000000000000001"), Names("n:1.1"), Names("c:1000")));
        Assert.Equal("D, A, B, C", Names("", "n"));
    }

    [Fact]
    public async Task Adding_a_picture_shows_in_has_image()
    {
        var schema = await Library.AddSchema("");
        var item = await Library.AddItem(schema, "A");
        await Add(schema, "B");
        Assert.Equal("", Names("has:image"));
        await Library.Images.AddAsync(Actor.Local, item.Uuid, new MemoryStream(TestPictures.Png()), "a.png");

        Assert.Equal(("A", "B"), (Names("has:image"), Names("-has:image")));
    }

    [Fact]
    public async Task A_misfit_is_found_by_its_words_and_its_state_but_is_no_value()
    {
        var schema = await Library.AddSchema("'tins': {'type': 'string'}");
        await Add(schema, "A {'tins': '12'}", "B {'tins': 'a few'}");
        Assert.Equal("A", Names("tins:12"));
        await Library.Redefine(schema, "'tins': {'type': 'int'}");

        Assert.Equal(("B", "B", "A", "A"), (Names("is:misfit"), Names("few"), Names("has:tins"), Names("tins>3")));
    }

    [Fact]
    public async Task Fields_of_one_name_act_as_one_in_the_unit_of_the_first()
    {
        var tea = await Library.AddSchema("'weight': {'type': 'unit', 'default_unit': 'g'}, 'size': {'type': 'int'}");
        var pots =
            await Library.AddSchema("'Weight': {'type': 'unit', 'default_unit': 'kg'}, 'size': {'type': 'string'}", "Pots", tea.GroupId);
        await Add(tea, "Tea {'weight': 500, 'size': 3}");
        await Add(pots, "Pot {'Weight': 2, 'size': 'large'}", "Cup {'Weight': 0.1}");

        Assert.Equal(("Cup, Tea", "Pot"), (Names("weight<600"), Names("size:large")));
        Assert.Equal(("Cup, Tea, Pot", "Tea, Pot, Cup"), (Names("", "weight"), Names("", "size")));
        Assert.Equal((100, 2000), (FacetOf("weight").Min, FacetOf("weight").Max));
    }

    private async Task Fill() => await Add(
        await Library.AddSchema("""
            'brand': {'type': 'string', 'filterable': true}, 'package': {'type': 'string'},
            'resistance': {'type': 'unit', 'unit_category': 'resistance'},
            'weight': {'type': 'unit', 'default_unit': 'g'}, 'temp': {'type': 'unit', 'default_unit': '°C'}, 'year': {'type': 'int'},
            'bought': {'type': 'datetime'}, 'players': {'type': 'range'}, 'origin': {'type': 'hierarchy'}, 'used': {'type': 'boolean'},
            'steps': {'type': 'checklist'}
            """),
        """
        A {'brand': 'Acmé', 'package': '0603', 'resistance': '4k7', 'weight': '500 g', 'temp': 20, 'year': 1999,
           'bought': '2024-03-31T23:59',
           'players': {'min': 2, 'max': 4}, 'origin': 'Japan > Uji', 'used': true}
        """,
        """
        B {'brand': 'acme', 'package': '603', 'resistance': '1.5 MΩ', 'weight': '2 kg', 'temp': '32 °F', 'year': 2005,
           'bought': '2024-04-01',
           'players': {'min': 3}, 'origin': 'Japan', 'used': false}
        """,
        "C {'brand': 'Zenith', 'resistance': '8.3 mΩ', 'steps': [{'text': 'Warm the pot', 'checked': true}]}",
        "D");
}
