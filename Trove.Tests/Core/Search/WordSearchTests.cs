using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class WordSearchTests : SearchTest
{
    private const string Fields = "'brand': {'type': 'string'}, 'notes': {'type': 'textarea'}";

    [Theory]
    [InlineData("dvorak", "Dvořák")]
    [InlineData("lodz", "Łódź")]
    [InlineData("strasse", "Straße")]
    [InlineData("москва", "Москва")]
    [InlineData("京都", "東京都の地図")]
    [InlineData("サッカー", "ｻｯｶｰボール")]
    [InlineData("서울", "서울의 밤")]
    [InlineData("AC/DC", "AC/DC Live")]
    [InlineData("C++", "C++ Primer")]
    [InlineData("12\"", "Ruler, 12\"")]
    [InlineData("o'neil", "Tip O’Neil")]
    [InlineData("NOT", "Not Now")]
    [InlineData("(", "Smile (again)")]
    [InlineData("*", "M*A*S*H")]
    [InlineData("Re:Zero", "Re:Zero 1")]
    [InlineData("RC0603FR", "RC0603FR-071RL")]
    [InlineData("rc0603fr-07", "RC0603FR-071RL")]
    [InlineData("0603", "RC0603FR-071RL")]
    [InlineData("batteries", "Battery")]
    [InlineData("battery pack", "Batteries in a pack")]
    [InlineData("spider-man", "Spiderman")]
    [InlineData("1000", "Puzzle of 1,000 pieces")]
    [InlineData("2.500", "Puzzle of 2500 pieces")]
    [InlineData("🍵", "Tea 🍵")]
    public async Task A_word_finds_what_people_mean_and_nothing_else(string typed, string name)
    {
        await Add(await Library.AddSchema(Fields), name, "Cat 東 京", "C major");
        Assert.Equal(typed == "京都" ? "東京都の地図" : name, Names(typed));
        Assert.Null(Find(typed).Corrected);
    }

    [Theory]
    [InlineData("rating>8", "There is no field 'rating', so that was searched as words. Did you mean \"Rating Average\"?")]
    [InlineData("Yeer:2001", "There is no field 'Yeer', so that was searched as words. Did you mean Year?")]
    [InlineData("kind:\"Green tea\"", "There is no field 'kind', so that was searched as words.")]
    [InlineData("Re:Zero", "")]
    [InlineData("year>3000 https://example.org", "")]
    public async Task A_condition_on_no_field_is_explained_when_nothing_matches(string text, string hint)
    {
        await Library.AddItem(await Library.AddSchema("'Rating Average': {'type': 'float'}, 'Year': {'type': 'int'}"), "Re:Zero");
        Assert.Equal(hint, Find(text).Hint ?? "");
    }

    [Fact]
    public async Task Words_may_be_anywhere_and_only_the_last_is_a_prefix()
    {
        var schema = await Library.AddSchema(Fields);
        await Add(schema, "Shirt {'brand': 'Blue', 'notes': 'Flannel'}", "Blue flannel", "Blueberry flan");
        await Library.AddItem(schema, "Scarf", "{'notes': 'flannel'}", "blue");

        Assert.Equal("Blue flannel, Scarf, Shirt", Names("blue flan"));
        Assert.Equal("Blue flannel, Scarf, Shirt", Names("blue flan has:name"));
        Assert.Equal("Blue flannel, Blueberry flan, Scarf, Shirt", Names("blue* flan"));
        Assert.Equal("Blueberry flan", Names("flan -blue"));
    }

    [Fact]
    public async Task A_phrase_is_exact_and_stays_within_one_value()
    {
        await Add(
            await Library.AddSchema(Fields),
            "A {'brand': 'Blue', 'notes': 'Flannel'}",
            "B {'notes': 'blue, flannel'}",
            "Blue flannels",
            "Flannel blue");
        Assert.Equal("B", Names("\"blue flannel\""));
    }

    [Theory]
    [InlineData("flanel", "flannel", "Flannel shirt")]
    [InlineData("gloomhavn", "gloomhaven", "Gloomhaven")]
    [InlineData("glumhaven", "gloomhaven", "Gloomhaven")]
    [InlineData("gloomhva", "gloomhaven", "Gloomhaven")]
    [InlineData("shrit flannel has:name", "shirt flannel has:name", "Flannel shirt")]
    [InlineData("flan shirt", "flan* shirt", "Flannel shirt")]
    [InlineData("shi flanel", "shi* flannel", "Flannel shirt")]
    [InlineData("oneil", "o-neil", "O'Neil")]
    [InlineData("flanel OR gloomhaven", "flannel OR gloomhaven", "Flannel shirt, Gloomhaven")]
    [InlineData("boaz shirt", "boat shirt", "Boat shirt")]
    public async Task A_word_that_matches_nothing_is_corrected(string typed, string corrected, string names)
    {
        await Add(await Library.AddSchema(Fields), "Flannel shirt", "Gloomhaven", "O'Neil", "Boat shirt", "Boar", "Boar hunt");
        Assert.Equal((corrected, names), (Find(typed).Corrected, Names(typed)));
        Assert.Equal(typed, Find(typed).Query.ToString());
    }

    [Theory]
    [InlineData("brand")]
    [InlineData("\"flanel\"")]
    [InlineData("flannel bland")]
    [InlineData("1235")]
    [InlineData("xylophone")]
    public async Task Field_names_phrases_numbers_and_words_that_exist_are_not_corrected(string typed)
    {
        await Add(await Library.AddSchema(Fields), "Flannel {'brand': 'Acme'}", "Bland 1234");
        Assert.Equal((0, null), (Find(typed).Total, Find(typed).Corrected));
    }

    [Fact]
    public async Task Corrections_follow_writes()
    {
        var schema = await Library.AddSchema(Fields);
        await Add(schema, "Scarf");
        Assert.Null(Find("flanel").Corrected);

        var item = await Library.AddItem(schema, "Flannel");
        Assert.Equal("flannel", Find("flanel").Corrected);
        Assert.Equal(0, Library.Search.Find(Actor.Local, new SearchRequest { Text = "flanel", CorrectSpelling = false }).Total);

        await Library.Items.DeleteAsync(Actor.Local, item.Uuid);
        Assert.Null(Find("flanel").Corrected);
    }

    [Fact]
    public async Task Names_rank_first_whole_words_before_beginnings_and_short_before_long()
    {
        await Add(
            await Library.AddSchema(Fields),
            "Cat",
            "Old {'notes': 'cat'}",
            "Catan",
            "The cat in the hat",
            "Cats",
            "Bobcat {'notes': 'cat'}");
        await Add(await Library.AddSchema(Fields, "Other"), "Cat Lady");
        Assert.Equal("Cat, Cats, Cat Lady, The cat in the hat, Catan, Bobcat, Old", Names("cat", sort: null));
    }

    [Fact]
    public async Task Words_side_by_side_and_at_the_start_rank_before_a_shorter_name()
    {
        await Add(await Library.AddSchema(Fields), "Tea in a pot", "A big tea pot", "Tea pot with a lid", "Pot, tea");
        Assert.Equal("Tea pot with a lid, A big tea pot, Tea in a pot, Pot, tea", Names("tea pot", sort: null));
    }

    [Fact]
    public async Task The_highlighter_marks_what_was_found()
    {
        await Add(await Library.AddSchema(Fields), "Dvořák's batteries");
        var marks = Find("battery -red dvor").Highlighter;
        static string Show(IEnumerable<TextPart> parts) => string.Concat(parts.Select(part => part.IsMatch ? $"[{part.Text}]" : part.Text));

        Assert.Equal("[Dvořák]'s red [Batteries]", Show(marks.Mark("Dvořák's red Batteries")));
        Assert.Equal("…three [battery] four five s…", Show(marks.Excerpt("zero and one two three battery four five six seven", 25)));
        Assert.Empty(marks.Excerpt("nothing here"));
    }
}
