using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.History;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

public sealed class ChangeHistoryTests : LibraryTest
{
    [Fact]
    public async Task Changes_are_listed_newest_first_by_collection_or_item()
    {
        await Library.ImportText("name,tins\nSencha,2\nAssam,3\nKeemun,1\n", new ImportOptions { Name = "Tea" });
        var assam = Library.Database.Read(db => db.Items.Find(2));
        var other = await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "other");
        await Library.Items.DeleteManyAsync(Me, [1, other.Id]);
        await Library.Undo(await Library.Did(Library.SetValues(assam, "{'tins':4}")));

        const string Imported = "Imported 3 items from 'list.csv'";
        Assert.Equal(
            ["Undid: Edited 'Assam'", "Edited 'Assam'", "Deleted 2 items", Imported], Summaries(new() { GroupId = assam.GroupId }));
        Assert.Equal(["Edited 'Assam'", Imported], Summaries(new() { Item = assam.Uuid, Offset = 1 }));
        Assert.Equal([false, true], Library.History.List(Me, new() { Limit = 2 }).Select(entry => entry.IsUndone));
    }

    [Fact]
    public async Task A_viewer_reads_history_and_a_visitor_does_not()
    {
        await Library.AddSchema("'n':{'type':'int'}");
        Assert.DoesNotContain(Library.History.List(new Actor("Vi", Role.Viewer), new()), entry => entry.MayReverse);
        Assert.Equal(Refusal.SignInNeeded, Assert.Throws<TroveException>(() => Library.History.List(Actor.Visitor, new())).Refusal);
    }

    [Fact]
    public async Task Revisions_show_each_field_as_it_was_at_the_time()
    {
        var schema = await Library.AddSchema("'tins':{'type':'string'}, 'notes':{'type':'string'}");
        var item = await Library.AddItem(schema, "Sencha", "{'tins':'a few','notes':'grassy'}");
        await Library.Items.UpdateAsync(new Actor("Ed", Role.Editor), item.Uuid, new ItemEdit { Name = "Gyokuro", Tags = ["gift"] });
        await Library.Redefine(schema, "'tins':{'type':'int'}");

        var revisions = Library.History.Revisions(Me, item.Uuid);
        Assert.Equal(["Owner", "Ed", "Owner"], revisions.Select(revision => revision.Change.Actor));
        Assert.Equal(
            [
                [new("Tins", "a few", "a few (does not fit)"), new("Notes", "grassy", "")],
                [new("Name", "Sencha", "Gyokuro"), new("Tags", "", "gift")],
                [new Difference("Name", "", "Sencha"), new("Tins", "", "a few"), new("Notes", "", "grassy")],
            ],
            revisions.Select(revision => revision.Differences(CultureInfo.InvariantCulture).ToArray()));
    }

    [Fact]
    public async Task A_restored_version_takes_todays_types_and_keeps_what_newer_fields_hold()
    {
        var schema = await Library.AddSchema("'tins':{'type':'string'}");
        var item = await Library.AddPicture(await Library.AddItem(schema, "Sencha", "{'tins':'12'}", "gift"));
        var version = Library.NewestChange();
        await Library.Images.RemoveAsync(Me, item.Uuid, item.Images[0].Id);
        await Library.Redefine(schema, "'tins':{'type':'int'}, 'origin':{'type':'string'}");
        await Library.Items.UpdateAsync(
            Me, item.Uuid, new ItemEdit { Name = "x", Tags = [], Values = LibraryShortcuts.Inputs("{'tins':3,'origin':'Uji'}") });

        var restored = await Library.History.RestoreAsync(Me, item.Uuid, version);
        Assert.Equal(
            ("Sencha", new NumberValue(12), "Uji", "gift"),
            (restored.Name, restored.Value("tins"), restored.Text("origin"), restored.Tags[0]));
        Assert.Equal(item.Images, restored.Images);
        await Assert.ThrowsAsync<TroveException>(() => Library.History.RestoreAsync(Me, item.Uuid, 1));
    }

    private IEnumerable<string> Summaries(HistoryFilter filter) => Library.History.List(Me, filter).Select(entry => entry.Change.Summary);
}
