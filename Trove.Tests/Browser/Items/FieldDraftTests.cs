using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Web.Components.Fields;

namespace Trove.Tests.Browser.Items;

/// <summary>The text in the editors' boxes, which needs no browser to test.</summary>
public sealed class FieldDraftTests
{
    [Theory]
    [InlineData("'type': 'float'", "-1234.50")]
    [InlineData("'type': 'float', 'max_count': 0", "[1.234, 0.000001]")]
    [InlineData("'type': 'unit', 'default_unit': 'g'", "{'value': 1.250, 'unit': 'kg'}")]
    [InlineData("'type': 'unit', 'default_unit': 'USD'", "{'value': 1200.5, 'unit': 'EUR'}")]
    [InlineData("'type': 'range'", "{'min': -2.5, 'max': 1.125}")]
    [InlineData("'type': 'range', 'max_count': 3", "[{'min': 2}, {'max': -4}, {'min': 3, 'max': 3}]")]
    [InlineData("'type': 'rating'", "3.5")]
    [InlineData("'type': 'rating', 'rating_max': 100", "87.25")]
    [InlineData("'type': 'datetime', 'max_count': 0", "['0044-03-15', '2024-06-01T08:30', '2024-06-01T08:30:15.5-08:00']")]
    [InlineData("'type': 'boolean'", "false")]
    [InlineData("'type': 'multiselect'", "['Salt, pepper', '[1]']")]
    [InlineData("'type': 'checklist'", "[{'text': '[x] literally', 'checked': false}]")]
    [InlineData("'type': 'kvp'", "[{'key': 'a: b', 'value': 'c = d'}]")]
    public void A_value_that_is_typed_again_as_it_was_shown_is_the_same_value(string settings, string json)
    {
        var field = FieldOf(settings);
        var value = field.Read(LibraryShortcuts.Json(json)).Value;
        foreach (var culture in new[] { "en-US", "de-DE", "fr-FR", "sv-SE", "ar-EG" })
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            var blank = new FieldDraft(field);

            blank.Type(new FieldDraft(field, value).Entries.Select(entry => entry.Boxes));

            Assert.Equal(field.Format(value), field.Format(blank.ToInput().ReadAs(field).Value));
        }
    }

    [Theory]
    [InlineData("'type': 'range'", "2-4", "", "2–4")]
    [InlineData("'type': 'range'", "2", "", "2+")]
    [InlineData("'type': 'range'", "2-4", "5", "Put one number in each box.")]
    [InlineData("'type': 'range'", "4", "2", "The range 4–2 ends before it starts.")]
    [InlineData("'type': 'datetime'", "", "08:30", "A time needs a date.")]
    public void Two_boxes_give_one_value_or_say_why_not(string settings, string first, string second, string outcome)
    {
        var draft = new FieldDraft(FieldOf(settings));

        draft.Type([[first, second]]);

        Assert.Equal(outcome, draft.Read().Problem ?? draft.Field.Format(draft.Read().Value));
    }

    [Fact]
    public void A_list_offers_a_blank_entry_until_it_is_full()
    {
        var draft = new FieldDraft(FieldOf("'type': 'int', 'max_count': 2"));

        draft.Set(draft.Entries[0], 0, "1");
        draft.Set(draft.Entries[1], 0, "2");
        Assert.Equal(["1", "2"], draft.Entries.Select(entry => entry[0]));

        draft.Remove(draft.Entries[0]);
        Assert.Equal(["2", ""], draft.Entries.Select(entry => entry[0]));
    }

    private static Field FieldOf(string settings) => SchemaDefinition.Read(LibraryShortcuts.Definition($"'it': {{{settings}}}")).Fields[0];
}
