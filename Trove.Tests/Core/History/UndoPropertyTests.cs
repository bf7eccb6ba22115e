using System.Globalization;
using Dapper;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

public sealed class UndoPropertyTests
{
    private const int Steps = 30;

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("TROVE_TEST_SEEDS") ?? "10", CultureInfo.InvariantCulture))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_series_of_changes_undone_in_reverse_gives_back_each_earlier_state_and_redone_the_last(int seed)
    {
        using var test = new TestLibrary();
        var (library, work) = (test.Library, new RandomWork(test.Library, seed));
        await work.StartAsync();
        var states = new Stack<(long Change, string Before)>();
        for (var step = 0; step < Steps; step++)
        {
            var before = library.Dump();
            await work.RunAsync(1);
            states.Push((library.NewestChange(), before));
        }

        var (last, undos, versions) = (library.Dump(), new Stack<long>(), new Dictionary<long, long>());
        foreach (var (change, before) in states)
        {
            RequireNoVersionFell(library, versions);
            var undo = await library.Undo(change);
            RequireSame(before, library.Dump(), undo.Summary);
            undos.Push(undo.Id);
        }

        foreach (var undo in undos)
        {
            await library.Undo(undo);
            RequireNoVersionFell(library, versions);
        }

        RequireSame(last, library.Dump(), "Redoing everything");
        await library.RequireSound();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Undo_in_any_order_and_emptying_the_trash_leave_the_indexes_and_a_lagging_search_right(int seed)
    {
        using var test = new TestLibrary();
        using var lagging = TroveLibrary.Open(test.Library.Options);
        var (library, work) = (test.Library, new RandomWork(test.Library, 100_000 + seed));
        await work.StartAsync();
        for (var round = 0; round < 3; round++)
        {
            await work.RunAsync(Steps / 2);
            await (round == 1 ? library.Trash.EmptyAsync(Actor.Local) : Task.CompletedTask);
            using var fresh = TroveLibrary.Open(library.Options);
            Assert.All(["", "tag:7", "is:misfit", "green", "has:image"], query => Assert.Equal(fresh.Found(query), lagging.Found(query)));
        }

        await library.RequireSound();
        Assert.All(
            library.History.List(Actor.Local, new() { WithItems = true, Limit = 500 }).Where(entry => entry.Item is not null),
            entry => Assert.Equal(entry.Item.Uuid, entry.Revision.After.Uuid));
        foreach (var item in library.Search.Find(Actor.Local, new SearchRequest()).Items)
        {
            Assert.Equal(item.Name, library.History.Revisions(Actor.Local, item.Uuid, limit: 500)[0].After.Name);
        }
    }

    private static void RequireSame(string expected, string actual, string after) => Assert.True(
        expected == actual,
        $"""
        {after} lost
        {string.Join('\n', expected.Split('\n').Except(actual.Split('\n')))}
        and left
        {string.Join('\n', actual.Split('\n').Except(expected.Split('\n')))}
        """);

    private static void RequireNoVersionFell(TroveLibrary library, Dictionary<long, long> seen)
    {
        const string Versions = "SELECT id, version FROM items UNION ALL SELECT -id, version FROM schemas";
        foreach (var (id, version) in library.Database.Read(db => db.Connection.Sqlite.Query<(long, long)>(Versions).ToList()))
        {
            Assert.InRange(version, seen.GetValueOrDefault(id), long.MaxValue);
            seen[id] = version;
        }
    }
}
