using Trove.Core.Text;

namespace Trove.Tests.Core.Text;

public class BooleanReaderTests
{
    [Theory]
    [InlineData("true| Yes |Y|1|ON|x|✓|✔\uFE0F|WAHR|ja|VRAI|oui|VERDADERO|SÍ", true)]
    [InlineData("False|no|n|0|off|✗|FALSCH|nein|FAUX|non|FALSO", false)]
    public void The_words_of_spreadsheets_are_read(string words, bool expected) =>
        Assert.All(words.Split('|').Select(BooleanReader.Read), read => Assert.Equal((true, expected), (read.Ok, read.Value)));

    [Theory]
    [InlineData("")]
    [InlineData("2")]
    [InlineData("maybe")]
    public void Anything_else_is_refused(string text) => Assert.Equal($"'{text}' is neither yes nor no.", BooleanReader.Read(text).Problem);
}
