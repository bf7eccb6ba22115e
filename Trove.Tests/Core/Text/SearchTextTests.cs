using CsCheck;
using Trove.Core.Text;

namespace Trove.Tests.Core.Text;

public class SearchTextTests
{
    private static readonly Gen<string> Awkward =
        Gen.Char["aZ09 \n+#-'éß東が한\u0301\ud83c\udf75\ufffe½İ"].Array[0, 12].Select(chars => new string(chars));

    [Theory]
    [InlineData("Dvořák", "dvorak")]
    [InlineData("Łódź", "lodz")]
    [InlineData("Straße", "STRASSE")]
    [InlineData("Москва", "москва")]
    [InlineData("İstanbul", "istanbul")]
    [InlineData("ΟΔΟΣ", "οδός")]
    [InlineData("O’Neil", "o'neil")]
    [InlineData("ＡＢＣ１", "abc1")]
    [InlineData("e\u0301", "É")]
    [InlineData("ｶﾞ", "ガ")]
    public void Case_and_accents_fold_away(string one, string other) => Assert.Equal(Folding.Fold(other), Folding.Fold(one));

    [Theory]
    [InlineData("か", "が")]
    [InlineData("कम", "काम")]
    public void Marks_that_make_another_word_stay(string one, string other) => Assert.NotEqual(Folding.Fold(other), Folding.Fold(one));

    [Theory]
    [InlineData("Blue  Flannel!", "blue flannel")]
    [InlineData("RC0603FR-071RL", "rc 0603 fr 071 rl")]
    [InlineData("東京都の地図", "東 京 都 の 地 図")]
    [InlineData("C++ and F#, salt+pepper #1", "c + + and f # salt pepper 1")]
    [InlineData("\nblue\n\nflannel\n", "blue _ flannel")]
    [InlineData("snake_case Acme™ 🍵", "snake case acme 🍵")]
    [InlineData("( * \"", "")]
    public void Text_is_cut_into_tokens(string text, string tokens) => Assert.Equal(tokens, SearchText.ForIndex(text));

    [Fact]
    public void A_token_knows_where_it_was_written() =>
        Assert.Equal([new Token("grosse", 1, 6), new Token("cafe", 7, 12)], SearchText.Tokens("(Größe cafe\u0301)"));

    [Fact]
    public void A_query_and_the_index_cut_any_text_alike() => Awkward.Sample(
        text => Assert.Equal(
            SearchText.ForIndex(text).Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(token => token != "_"),
            SearchText.Tokens(text).Select(token => token.Text)),
        seed: "0000000000aa",
        iter: 2000);

    [Fact]
    public void Folding_any_character_twice_changes_nothing()
    {
        var once = Enumerable.Range(0, char.MaxValue + 1).Select(c => Folding.Fold(((char)c).ToString()));
        Assert.DoesNotContain(once, folded => Folding.Fold(folded) != folded);
    }

    [Theory]
    [InlineData("battery", "batteries")]
    [InlineData("box", "boxes")]
    [InlineData("knife", "knives")]
    [InlineData("shelf", "shelves")]
    [InlineData("tomato", "tomatoes")]
    [InlineData("movie", "movies")]
    [InlineData("glass", "glasses")]
    [InlineData("mouse", "mice")]
    public void Singular_and_plural_lead_to_each_other(string one, string many)
    {
        Assert.Contains(many, Plurals.OtherForms(one));
        Assert.Contains(one, Plurals.OtherForms(many));
    }

    [Theory]
    [InlineData("news", "new")]
    [InlineData("cares", "car")]
    [InlineData("glass", "glas")]
    [InlineData("as", "a")]
    public void A_word_that_only_looks_like_a_plural_is_left_alone(string word, string other) =>
        Assert.DoesNotContain(other, Plurals.OtherForms(word));
}
