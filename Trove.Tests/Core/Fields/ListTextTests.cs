using Trove.Core.Fields;

namespace Trove.Tests.Core.Fields;

public class ListTextTests
{
    [Theory]
    [InlineData("a, b,c", "a", "b", "c")]
    [InlineData("Abbey, Edwin; Abbott, Berenice", "Abbey, Edwin", "Abbott, Berenice")]
    [InlineData("\"a;b\", c", "a;b", "c")]
    [InlineData("12\" single, \"open", "12\" single", "\"open")]
    [InlineData("a\r\nb,c\n", "a", "b,c")]
    public void The_strongest_separator_splits(string text, params string[] parts) => Assert.Equal(parts, ListText.Split(text));

    [Fact]
    public void Splitting_what_was_joined_gives_the_same_parts()
    {
        var random = new Random(1);
        for (var round = 0; round < 20_000; round++)
        {
            var parts = Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.GetString("ab ,;|\"\n[", random.Next(1, 5))).ToList();
            Assert.Equal(parts, ListText.Split(ListText.Join(parts)));
        }
    }
}
