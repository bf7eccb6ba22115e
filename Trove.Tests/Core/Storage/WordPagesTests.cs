using Trove.Core.Storage;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Storage;

public class WordPagesTests
{
    private const int Ids = 64 * 40;

    /// <summary>Small pages make lists run over many leaves, and merges that stop halfway leave trimmed segments.</summary>
    [Theory]
    [InlineData(1, 64, 1L)]
    [InlineData(2, 200, 5_000_000_000)]
    [InlineData(3, 4050, 1L)]
    public async Task The_pages_give_what_MATCH_gives_through_inserts_deletes_and_merges(int seed, int pageSize, long first)
    {
        using var test = new TestLibrary();
        var (random, present, compared) = (new Random(seed), new HashSet<long>(), 0);
        string Token() => random.Next(300) == 0 ? new string('a', 300) : new string(random.GetItems<char>("aabcé京", random.Next(1, 6)));
        string Text() => string.Join(' ', Enumerable.Range(0, random.Next(50) == 0 ? 600 : random.Next(6)).Select(_ => Token()));
        for (var round = 0; round < 30; round++)
        {
            await test.Library.Database.WriteAsync(
                db =>
                {
                    db.Connection.Execute("INSERT INTO items_fts (items_fts, rank) VALUES ('pgsz', $1)", pageSize);
                    foreach (var id in Enumerable.Range(0, random.Next(1, 300)).Select(_ => first + random.Next(Ids)).Distinct().Order())
                    {
                        if (present.Remove(id))
                        {
                            db.Connection.Execute("DELETE FROM items_fts WHERE rowid = $1", id);
                        }

                        if (random.Next(5) > 0 && present.Add(id))
                        {
                            db.Connection.Execute(
                                "INSERT INTO items_fts (rowid, name, body, links) VALUES ($1, $2, $3, $4)", id, Token(), Text(), Text());
                        }
                    }

                    return db.Connection.Execute(
                        "INSERT INTO items_fts (items_fts, rank) VALUES ('merge', $1)", round % 3 == 2 ? -random.Next(1, 20) : 0);
                },
                CancellationToken.None);

            using var db = test.Library.Database.Read();
            var pages = WordPages.Open(db.Connection);
            foreach (var run in Enumerable.Range(0, 40).Select(_ => new TokenRun([Token()], IsPrefix: random.Next(2) == 0)))
            {
                var (expected, actual) = (new IdMarks(new ulong[Ids / 64], first), new IdMarks(new ulong[Ids / 64], first));
                db.Words.Match(run.ToString(), expected, CancellationToken.None);
                pages.Mark(run.Tokens[0], run.IsPrefix, actual);
                Assert.True(expected.Bits.SequenceEqual(actual.Bits), $"{run} in round {round}");
                compared += expected.Bits.Any(bits => bits != 0) ? 1 : 0;
            }
        }

        Assert.InRange(compared, 600, 1_200);
    }
}
