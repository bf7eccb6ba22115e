using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Search.Language;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class SuggestionTests : SearchTest
{
    [Theory]
    [InlineData("mech|", "Mechanics:")]
    [InlineData("blue -(play|", "blue -(\"Min Players\":")]
    [InlineData("\"min p|", "\"Min Players\":")]
    [InlineData("min_players |", "\"Min Players\":")]
    [InlineData("mechanics:|", "mechanics:Dice ")]
    [InlineData("mechanics = co|op blue", "mechanics = \"Cooperative Game\"  blue")]
    [InlineData("mechanics:\"cooperative g|", "mechanics:\"Cooperative Game\" ")]
    [InlineData("mechanics:Dice,|", "mechanics:Dice,\"Cooperative Game\" ")]
    [InlineData("coop|", "Mechanics:\"Cooperative Game\" ")]
    [InlineData("tag:g|", "tag:gift ")]
    [InlineData("-has:mi|", "-has:\"Min Players\" ")]
    [InlineData("is:|", "is:misfit ")]
    [InlineData("bought<to|", "bought<today ")]
    [InlineData("price.unit:|", "price.unit:EUR ")]
    public async Task The_first_suggestion_finishes_what_is_before_the_caret(string typed, string finished)
    {
        await Fill();
        var text = typed.Replace("|", "");
        var first = Library.Search.Suggest(Actor.Local, new() { Text = text }, typed.IndexOf('|'))[0];
        Assert.Equal(finished, text[..first.Start] + first.Text + text[first.End..]);
    }

    [Fact]
    public async Task A_whole_field_name_is_offered_the_operators_that_suit_it()
    {
        await Fill();
        Assert.Equal(
            ["is", "is not", "is before", "is no later than", "is after", "is no earlier than"],
            Library.Search.Suggest(Actor.Local, new() { Text = "bought" }).Select(each => each.Detail["Bought ".Length..^1]));
        Assert.Empty(Library.Search.Suggest(Actor.Local, new() { Text = "xyz" }));
    }

    [Fact]
    public void Every_operator_and_state_is_in_the_manual()
    {
        var manual = Repo.Read("docs/search.md");
        Assert.All(
            Operator.All, each =>
                Assert.Contains($"| `{each.Symbol}` | {string.Join("; ", new[] { each.Wording, each.DateWording }.Distinct())} |", manual));
        Assert.All(ItemState.All, state => Assert.Contains($"`is:{state.Name}`", manual));
        Assert.All(QueryPrinter.Keywords, keyword => Assert.Matches($"`({keyword}:|has:{keyword}`)", manual));
    }

    private async Task Fill()
    {
        var schema = await Library.AddSchema("""
            'Mechanics': {'type': 'multiselect'}, 'Min Players': {'type': 'int'}, 'bought': {'type': 'date'},
            'price': {'type': 'unit', 'default_unit': 'EUR'}
            """);
        await Library.AddItem(schema, "A", "{'Mechanics': ['Dice', 'Cooperative Game'], 'price': 3}", "gift");
        await Library.AddItem(schema, "B", "{'Mechanics': ['Dice']}");
    }
}
