using System.Text.Json;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Folders;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Catalog;

/// <summary>Saved searches and directory views. Search resolves them.</summary>
public sealed class Views
{
    internal const int MaxJsonLength = 1 << 20;

    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Views(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    /// <summary>A collection's views, by name.</summary>
    public IReadOnlyList<View> List(Actor actor, long groupId) =>
        database.Read(db => db.Views.Of(db.GetGroup(actor, groupId).Id).FindAll(view => view.TrashedAt is null));

    public View Get(Actor actor, long groupId, long id) => database.Read(db => db.GetView(actor, groupId, id));

    public Task<View> CreateAsync(Actor actor, long groupId, string name, JsonElement definition, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var view = change.Views.Add(
                    new View { GroupId = change.Db.GetGroup(actor, groupId).Id, Name = name, Definition = Checked(definition) });
                change.Describe("view.created", $"Created the view {Problem.Quote(view.Name)}", groupId);
                return view;
            },
            cancel);

    /// <summary>Whatever is null is left as it is.</summary>
    public Task<View> UpdateAsync(
        Actor actor, long groupId, long id, string? name, JsonElement? definition, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var before = change.Db.GetView(actor, groupId, id);
                var view = change.Views.Save(
                    before,
                    before with { Name = name ?? before.Name, Definition = definition is { } json ? Checked(json) : before.Definition });
                change.Describe("view.updated", $"Edited the view {Problem.Quote(view.Name)}", groupId);
                return view;
            },
            cancel);

    /// <summary>Moves a view to the trash.</summary>
    public Task DeleteAsync(Actor actor, long groupId, long id, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var view = change.Db.GetView(actor, groupId, id);
            change.Describe("view.deleted", $"Deleted the view {Problem.Quote(view.Name)}", groupId);
            return change.Views.Save(view, view with { TrashedAt = change.Now });
        },
        cancel);

    private static JsonElement Checked(JsonElement definition)
    {
        definition = JsonInput.IsEmpty(definition) ? JsonElement.Parse("{}") : definition.Clone();
        if (definition.GetRawText().Length > MaxJsonLength)
        {
            throw TroveException.About("definition", $"A view's definition is at most {MaxJsonLength >> 20} MB.", Refusal.TooLarge);
        }

        return FolderPlan.Refuse(definition) is { } problem ? throw TroveException.About("definition", problem) : definition;
    }
}
