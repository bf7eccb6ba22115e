using CsCheck;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Search.Language;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class QueryLanguageTests
{
    private static readonly Subject Kind = Subject.Field("kind");
    private static readonly Subject Year = Subject.Field("year");

    private static readonly QueryFields Fields = new([SchemaDefinition.Read(LibraryShortcuts.Definition("""
        'kind': {'type': 'dropdown'}, 'year': {'type': 'int'}, 'Min Players': {'type': 'int'},
        'weight': {'type': 'unit', 'default_unit': 'g'},
        'players': {'type': 'range'}, 'Caffeinated?': {'type': 'boolean'}, 'No. of discs': {'type': 'int'}, 'größe': {'type': 'string'},
        'Tag': {'type': 'string'}, 'name': {'type': 'string'}, 'bought': {'type': 'date'}, 'price': {'type': 'unit', 'default_unit': 'USD'}
        """)).Fields]);

    [Theory]
    [InlineData("blue   flan", "blue flan")]
    [InlineData("“blue flannel”", "\"blue flannel\"")]
    [InlineData("KIND = Top, Shoes", "kind:Top,Shoes")]
    [InlineData("kind:\"Sweet, malty\",\"12\"\"\"", "kind:\"Sweet, malty\",\"12\"\"\"")]
    [InlineData("min_players <= 2", "\"Min Players\"<=2")]
    [InlineData("min players:2 old no. of discs > 1", "min players:2 old \"No. of discs\">1")]
    [InlineData("caffeinated:no no_of_discs>1", "\"Caffeinated?\":false \"No. of discs\">1")]
    [InlineData("year=>1990 year=<1999", "year>=1990 year<=1999")]
    [InlineData("weight<3 year > 1990", "weight<3 year>1990")]
    [InlineData("price<20 top price>5 eur price>1 PEN", "price<20 top price>\"5 eur\" price>\"1 PEN\"")]
    [InlineData("year:>1990 AND year ≤ 1999", "year>1990 year<=1999")]
    [InlineData("weight >= 1.5 kg blue", "weight>=\"1.5 kg\" blue")]
    [InlineData("weight:1 kg..2 kg", "weight:\"1 kg..2 kg\"")]
    [InlineData("year<2000 kg", "year<2000 \\kg")]
    [InlineData("weight.value<3 weight.UNIT:kg players.min:2", "weight<3 weight.unit:kg players.min:2")]
    [InlineData("caffeinated?:yes \"no. of discs\">1 GROSSE:M", "\"Caffeinated?\":true \"No. of discs\">1 größe:M")]
    [InlineData("tag:gift \"tag\":red name:x", "tag:gift \"Tag\":red \"name\":x")]
    [InlineData("-has:kind has:image -kind:Top is:Misfit -blue -5", "-has:kind has:image -kind:Top is:misfit -blue -5")]
    [InlineData("kind:Top OR (year<2000 tag:gift)", "kind:Top OR year<2000 tag:gift")]
    [InlineData("((a OR b)) -(c d)", "(a OR b) -(c d)")]
    [InlineData("kind: year:1990", "\\kind: year:1990")]
    [InlineData("weight<1 lb 4 oz blue", "weight<\"1 lb 4 oz\" blue")]
    [InlineData("weight<1lb 4oz", "weight<\"1lb 4oz\"")]
    [InlineData("weight<1kg 1984", "weight<1kg \\1984")]
    [InlineData("year:1990 .. 1999 weight:1 kg ..2 kg", "year:1990..1999 weight:\"1 kg..2 kg\"")]
    [InlineData("year:1990 .. blue", "year:1990.. blue")]
    [InlineData("kind:„Light Blue“", "kind:\"Light Blue\"")]
    [InlineData("kind:Top or (year<2000 and NOT tag:gift)", "kind:Top OR year<2000 -tag:gift")]
    [InlineData("salt and pepper or kind:Top NOT wool", "salt and pepper or kind:Top NOT wool")]
    [InlineData("kind:Top \\or year<2000", "kind:Top \\or year<2000")]
    [InlineData("(a b", "a b")]
    [InlineData("Tom & Jerry)", "Tom Jerry")]
    public void A_query_is_printed_in_one_form(string typed, string printed) => Assert.Equal(printed, Parse(typed).ToString());

    [Theory]
    [InlineData("Re:Zero")]
    [InlineData("AC/DC")]
    [InlineData("12\"")]
    [InlineData("\"open")]
    [InlineData("NOT")]
    [InlineData("OR")]
    [InlineData("kind:")]
    [InlineData("f(x)")]
    [InlineData("https://example.com/a?b=c")]
    public void What_is_not_a_condition_is_a_word(string typed) => Assert.Equal(new Word(typed), Parse(typed));

    [Fact]
    public void Any_text_parses_and_its_printed_form_parses_to_the_same_tree()
    {
        string[] pieces =
        [
            "kind", "year", "weight", "players.min", "Min Players", "min_players", "tag", "name", "has:", "is:", "image", "Caffeinated?",
            ":", ":", "<", ">=", "!=", "~", "=", ",", "..", "..<", "\"", "\"", "“", "”", "(", ")", "-", "\\", "*", " ", " ", " ", " ",
            " OR ", " AND ", " or ", "NOT ", "„", "year:1 ", "weight<1lb ", "4oz", "today",
            "no. of discs", "no. of ", "min ", "price<3 ", "eur", "3", "kg", "fl", "oz", "blue", "é", "京", ".",
        ];
        Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[0, 14].Select(string.Concat).Sample(
            text => Assert.Equal(
                Parse(text),
                Parse(Parse(text).ToString())), seed: "0000000000aa", iter: 100_000, print: text => $"[{text}] [{Parse(text)}]");
    }

    [Fact]
    public void The_limits_are_refused_by_name_and_not_before()
    {
        static string Problem(string text) => QueryParser.Parse(text, Fields).Problem;
        static string Nested(int depth) => string.Concat(Enumerable.Repeat("-(a ", depth)) + new string(')', depth);

        Assert.Null(Problem(new string('a', 2_000)) ?? Problem(Nested(20)) ?? Problem(string.Join(' ', Enumerable.Repeat("year:1", 200))));
        Assert.Contains("2,000 characters", Problem(new string('a', 2_001)));
        Assert.Contains("20 levels", Problem(Nested(21)));
        Assert.Contains("20 levels", Problem(new string('(', 1_000) + new string(')', 1_000)));
        Assert.Contains("200 words and conditions", Problem(string.Join(' ', Enumerable.Repeat("year:1", 201))));
    }

    [Fact]
    public void Ticking_writes_the_query_and_unticking_takes_it_back()
    {
        var start = Parse("blue year>1990");
        var ticked = start.Toggle(Kind, "Top").Toggle(Kind, "Sweet, malty").ToggleNoValue(Kind).Toggle(Subject.Tag, "gift");

        Assert.Equal("blue year>1990 (kind:Top,\"Sweet, malty\" OR -has:kind) tag:gift", ticked.ToString());
        Assert.Equal(["Top", "Sweet, malty"], Parse(ticked.ToString()).Ticked(Kind));
        Assert.True(ticked.TicksNoValue(Kind));
        Assert.Equal(start, ticked.Toggle(Kind, "TOP").ToggleNoValue(Kind).Toggle(Kind, "Sweet, malty").Toggle(Subject.Tag, "gift"));
        Assert.Empty(Parse("-kind:Top (kind:Top OR blue)").Ticked(Kind));
        Assert.Equal("(a OR b) kind:Top", Parse("a OR b").Toggle(Kind, "Top").ToString());
    }

    [Fact]
    public void A_range_replaces_the_conditions_on_its_field()
    {
        var query = Parse("year>1990 blue year<=1999");

        Assert.Equal(("1990", "1999"), query.RangeOf(Year));
        Assert.Equal("year:1980..1989 blue", query.WithRange(Year, "1980", " 1989").ToString());
        Assert.Equal((null, "1989"), query.WithRange(Year, "", "1989").RangeOf(Year));
        Assert.Equal("blue", query.WithRange(Year, null, null).ToString());
        Assert.Equal("blue", query.WordsAlone().ToString());
    }

    [Fact]
    public void Each_condition_has_a_chip_that_takes_it_away()
    {
        var chips = Parse("blue kind:Top,Shoes weight:10..<20 bought<2024 -has:year (year:1 OR is:misfit)").Chips(new QueryWording(Fields));

        Assert.Equal(
            [
                "Kind: Top", "Kind: Shoes", "Weight: 10 to under 20 g", "Bought is before 2024", "Year: no value",
                "Year: 1 or Has a value that does not fit",
            ],
            chips.Select(chip => chip.Label));
        Assert.StartsWith("blue kind:Shoes weight", chips[0].Without.ToString());
        Assert.EndsWith("bought<2024 -has:year", chips[^1].Without.ToString());
    }

    [Theory]
    [InlineData("[{'field': 'year', 'op': '>=', 'value': '1990'}, {'field': 'kind', 'value': 'a'}]", "year>=1990 kind:a")]
    [InlineData("[{'field': 'kind', 'op': 'IN', 'value': ['a', 'b']}, {'field': 'year', 'op': '>', 'value': ''}]", "kind:a,b")]
    [InlineData("[{'field': 'weight.value', 'op': '<', 'value': 2.5}]", "weight<2.5")]
    [InlineData("[{'field': 'Caffeinated?', 'value': true}]", "\"Caffeinated?\":true")]
    [InlineData("{'field': 'größe', 'op': 'Like', 'value': 'x%'}", "größe~~x%")]
    [InlineData("[{'field': 'größe', 'op': 'contains', 'value': 'x'}, {'field': 'year', 'op': '=', 'value': null}]", "größe~x")]
    public void Open_Troves_filters_become_a_tree(string json, string printed) =>
        Assert.Equal(printed, FilterReader.Read(json.Replace('\'', '"'), Fields).Value?.ToString());

    [Theory]
    [InlineData("[{", "not valid JSON")]
    [InlineData("[3]", "names a field")]
    [InlineData("[{'field': 'year', 'op': 'near', 'value': 1}]", "'near' is not an operator")]
    [InlineData("[{'field': 'year', 'op': '<', 'value': [1, 2]}]", "'year' needs")]
    [InlineData("[{'field': 'year', 'value': '\\ud800'}]", "not valid JSON")]
    public void A_broken_filter_is_explained(string json, string problem) =>
        Assert.Contains(problem, FilterReader.Read(json.Replace('\'', '"'), Fields).Problem);

    private static Query Parse(string text) => QueryParser.Parse(text, Fields).Value;
}
