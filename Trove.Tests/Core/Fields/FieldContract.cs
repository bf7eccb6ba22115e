using System.Globalization;
using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Units;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.Fields;

/// <summary>What must hold of every field type. A type's subclass gives its settings and some values.</summary>
public abstract class FieldContract(string type, string settings, string[] good, string[] bad)
{
    private static readonly TextStyle[] Styles = [TextStyle.Neutral, new(',', DateOrder.DayFirst), new('.', DateOrder.MonthFirst)];

    public string TypeName => type;

    protected Field Field => Make(settings);

    private IEnumerable<FieldValue> Values => good.Select(json => Field.Read(JsonElement.Parse(json)).Value);

    [Fact]
    public void A_good_value_is_written_as_it_was_read_and_loads_the_same()
    {
        foreach (var json in good.Select(text => JsonElement.Parse(text)))
        {
            var read = Field.Read(json);
            Assert.True(read.Ok, read.Problem);
            var written = JsonOutput.Element(read.Value.Write);
            Assert.True(JsonElement.DeepEquals(json, written), $"{json} became {written}");
            Assert.Equal(read.Value, Field.Load(written));
        }
    }

    [Fact]
    public void A_bad_value_is_refused_with_a_sentence_and_fits_only_as_a_misfit() => Assert.All(bad, json =>
    {
        Assert.Matches(@"[.…]$", Field.Read(JsonElement.Parse(json)).Problem);
        Assert.Contains(Assert.IsType<Misfit>(Field.Fit(JsonElement.Parse(json))).Text, json);
    });

    [Theory]
    [InlineData("null")]
    [InlineData("\"\"")]
    [InlineData("[]")]
    public void Empty_input_is_no_value(string json) => Assert.True(Field.Read(JsonElement.Parse(json)).Value.IsNone);

    [Fact]
    public void Formatted_text_parses_back_in_every_style() =>
        Assert.All(Values, value => Assert.All(Styles, style => Assert.Equal(value, Field.Parse(Field.Format(value, style), style).Value)));

    [Fact]
    public void A_value_survives_becoming_text_and_coming_back()
    {
        var text = FieldType.Find("textarea").Create("t", "t", Json("{}"));
        Assert.All(Values, value => Assert.Equal(value, Field.Convert(text.Convert(value, Field), text)));
    }

    [Fact]
    public void Becoming_any_other_type_never_drops_a_value()
    {
        foreach (var other in FieldType.All.Select(each => each.Create("o", "o", Json("{'unit_category':'mass'}"))))
        {
            Assert.All(Values, value =>
            {
                var converted = other.Convert(value, Field);
                Assert.False(converted.IsNone);
                if (converted is Misfit)
                {
                    Assert.Equal(value, Field.Convert(converted, other));
                }
            });
        }
    }

    [Fact]
    public void A_list_of_values_parses_back_and_is_held_to_its_length()
    {
        var (any, two) = (Make($"{settings}, 'max_count': 0"), Make($"{settings}, 'max_count': 2"));
        var list = new ListValue([.. Values.SelectMany(value => value.Parts).Distinct()]);
        if (any.IsList)
        {
            Assert.All(Styles, style => Assert.Equal(list, any.Parse(any.Format(list, style), style).Value));
            Assert.Contains("at most 2", two.Check(new ListValue([.. list.Members, .. list.Members, .. list.Members])).Problem);
        }
        else
        {
            Assert.IsType<ComputedField>(any);
        }
    }

    [Fact]
    public void A_value_is_shown_and_indexed() => Assert.All(Values, value =>
    {
        Assert.NotEmpty(Field.Display(value, CultureInfo.GetCultureInfo("de-DE")));
        var entries = new IndexEntries(CurrencyRates.Default);
        Field.Index(value, entries);
        Assert.Equal(Field.IndexKind != IndexKind.Presence, entries.Terms.Count + entries.Numbers.Count > 0);
        Assert.IsType(Field.ExampleOperand(null).GetType(), Field.Operand(value, null, CurrencyRates.Default));
    });

    [Fact]
    public void Any_text_is_refused_or_gives_a_value_that_parses_back()
    {
        var (field, random) = (Field, new Random(1));
        string[] pieces = [.. "1 0 25 . , - – e k g : > [ ] [x] { } \" ; | + 2024-03-04 T08:30 true ü Top".Split(' '), " ", "\n"];
        for (var i = 0; i < 2_000; i++)
        {
            if (field.Parse(string.Concat(random.GetItems(pieces, random.Next(7))), TextStyle.Neutral) is { Ok: true } parsed)
            {
                Assert.Equal(field.Format(parsed.Value), field.Format(field.Parse(field.Format(parsed.Value), TextStyle.Neutral).Value));
            }
        }
    }

    protected Field Make(string more) => SchemaDefinition.Read(Definition($"'f': {{'type': '{type}'{more}}}")).Fields[0];

    protected string Shown(string typed, string culture = "en-US")
    {
        var (field, locale) = (Field, CultureInfo.GetCultureInfo(culture));
        var parsed = field.Parse(typed, TextStyle.Of(locale));
        return parsed.Ok ? field.Display(parsed.Value, locale).Replace('\u00a0', ' ').Replace('\u202f', ' ') : parsed.Problem;
    }
}
