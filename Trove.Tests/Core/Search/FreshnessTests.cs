using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class FreshnessTests : SearchTest
{
    private const string Fields = "'kind': {'type': 'dropdown'}, 'notes': {'type': 'string'}";

    [Fact]
    public async Task A_write_from_anywhere_shows_in_the_next_query_without_a_rebuild()
    {
        var schema = await Library.AddSchema(Fields);
        var first = await Library.AddItem(schema, "First", "{'kind': 'Top', 'notes': 'old'}");
        Assert.Equal("First", Names("notes:old"));

        // A second library shares nothing with the first but the files, as another process would.
        using var other = TroveLibrary.Open(new LibraryOptions(DataFolder));
        var second = await other.AddItem(schema, "Second", "{'kind': 'Hat', 'notes': 'old'}");
        Assert.Equal(("First, Second", "Second"), (Names("notes:old"), Names("second")));

        await other.SetValues(first, "{'kind': 'Hat', 'notes': 'new'}");
        Assert.Equal(("Hat 2", "First"), (Counts(FacetOf("kind").Options), Names("notes:new")));

        await Library.Items.DeleteAsync(Actor.Local, second.Uuid);
        await other.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "kind", "sort");
        Assert.Equal("First", Names("sort:Hat"));
        Assert.Equal(1, Library.Search.Tables.Builds);
    }

    [Fact]
    public async Task Outdated_rows_are_dropped_once_they_outnumber_the_items()
    {
        await Add(await Library.AddSchema(Fields), Enumerable.Repeat("A", 2_500));
        for (var round = 0; round < 5; round++)
        {
            await Library.Items.UpdateManyAsync(
                Actor.Local, Library.Search.FindIds(Actor.Local, new()), new ItemEdit { Tags = [$"t{round}"] });
            Assert.Equal($"t{round} 2500", Counts(Library.Search.Tags(Actor.Local, null)));
        }

        Assert.Equal(2, Library.Search.Tables.Builds);
    }

    [Fact]
    public async Task Each_answer_is_of_one_moment_while_another_thread_writes()
    {
        await Add(await Library.AddSchema(Fields), Enumerable.Repeat("A {'kind': 'v0', 'notes': 'v0 same'}", 20));
        var ids = Library.Search.FindIds(Actor.Local, new());
        var writer = Task.Run(async () =>
        {
            for (var version = 1; version <= 40; version++)
            {
                await Library.Items.UpdateManyAsync(
                    Actor.Local,
                    ids,
                    new ItemEdit { Values = LibraryShortcuts.Inputs($"{{'kind': 'v{version}', 'notes': 'v{version} same'}}") });
            }
        });
        void Read()
        {
            do
            {
                var found = Find("same notes~v");
                Assert.Equal(
                    $"{found.Items.Select(item => item.Text("kind")).Distinct().Single()} 20", Counts(found.Facets.Single().Options));
            }
            while (!writer.IsCompleted);
        }

        await Task.WhenAll([writer, .. Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(Read, TaskCreationOptions.LongRunning))]);
        Assert.Equal((20, 1), (Find("kind:v40").Total, Library.Search.Tables.Builds));
    }

    [Fact]
    public async Task A_cancelled_search_throws_and_the_next_one_answers()
    {
        await Add(await Library.AddSchema(Fields), "Lamp");
        Assert.Throws<OperationCanceledException>(
            () => Library.Search.Find(Actor.Local, new() { Text = "lamp" }, new CancellationToken(canceled: true)));
        Assert.Equal("Lamp", Names("lamp"));
    }

    [Fact]
    public async Task A_visitor_learns_nothing_of_a_private_collection()
    {
        var secrets = await Library.AddSchema("'vault': {'type': 'dropdown'}", "Private");
        var diamond = await Library.AddItem(secrets, "Diamond", "{'vault': 'Cellar'}", "insured");
        var shown = await Library.AddSchema("'beside': {'type': 'link'}", "Public");
        await Library.AddItem(shown, "Teapot", $"{{'beside': '{diamond.Uuid}'}}");
        await Library.Database.WriteAsync(
            db => db.Connection.Execute("UPDATE groups SET is_public = 1 WHERE id = $1", shown.GroupId), CancellationToken.None);
        SearchResult Visit(string text) => Library.Search.Find(Actor.Visitor, new() { Text = text, WithFacets = true });

        Assert.Equal(("Diamond, Teapot", "diamond", "Teapot"), (Names("diamond"), Find("dimond").Corrected, Names("beside:Diamond")));
        Assert.All(
            ["diamond", "dimond", "beside:Diamond", "beside~d", "tag:insured"],
            text => Assert.Equal((0, null), (Visit(text).Total, Visit(text).Corrected)));
        Assert.Equal(
            (1, 0, 0, "Public"), (Visit("").Total, Visit("").Facets.Count, Visit("").Tags.Count, Visit("").Groups.Single().Group.Name));
        Assert.All(["dia", "vau", "tag:", "beside:"], text => Assert.Empty(Library.Search.Suggest(Actor.Visitor, new() { Text = text })));
        Assert.Throws<TroveException>(() => Library.Search.Find(Actor.Visitor, new() { Sort = "beside" }));
        Assert.Equal(
            Refusal.SignInNeeded,
            Assert.Throws<TroveException>(() => Library.Search.Find(Actor.Visitor, new() { SchemaId = secrets.Id })).Refusal);
    }
}
