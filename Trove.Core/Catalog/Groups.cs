using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Catalog;

/// <summary>What someone wants changed about a collection. Whatever is null is left as it is. Only an owner may change Public.</summary>
public sealed record GroupEdit(string? Name = null, string? Description = null, bool? Public = null);

/// <summary>The collections.</summary>
public sealed class Groups
{
    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Groups(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    /// <summary>The collections that the actor may read, by name.</summary>
    public IReadOnlyList<Group> List(Actor actor) => database.Read(db => db.Groups.Live().FindAll(actor.MayRead));

    /// <summary>As <see cref="List"/>, with counts, which take time in proportion to the items.</summary>
    public IReadOnlyList<GroupSummary> Summaries(Actor actor) =>
        database.Read(db => db.Groups.Live().FindAll(actor.MayRead).ConvertAll(group => Summarize(db, group)));

    public Group Get(Actor actor, long id) => database.Read(db => db.GetGroup(actor, id));

    public GroupSummary Summary(Actor actor, long id) => database.Read(db => Summarize(db, db.GetGroup(actor, id)));

    public Task<Group> CreateAsync(Actor actor, string name, string description = "", CancellationToken cancel = default) =>
        CreateAsync(actor, new GroupEdit(name, description), cancel);

    public Task<Group> CreateAsync(Actor actor, GroupEdit group, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change => Create(change, group.Name ?? "", group.Description ?? "", group.Public ?? false),
        cancel,
        group.Public == true ? Role.Owner : Role.Editor);

    /// <summary>Makes a collection and its first schema in one change.</summary>
    public Task<Schema> CreateWithSchemaAsync(
        Actor actor, string name, string description, string schemaName, SchemaDefinition definition, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change => change.Schemas.Add(
                new Schema { GroupId = Create(change, name, description).Id, Name = schemaName, Definition = definition }),
            cancel);

    public Task<Group> UpdateAsync(Actor actor, long id, GroupEdit edit, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var before = change.Db.GetGroup(actor, id);
            var group = change.Groups.Save(before, before with
            {
                Name = edit.Name ?? before.Name,
                Description = edit.Description ?? before.Description,
                IsPublic = edit.Public ?? before.IsPublic,
            });
            var what = group.Name == before.Name ? "Edited the collection" : $"Renamed the collection {Problem.Quote(before.Name)} to";
            var summary = group.IsPublic == before.IsPublic
                ? $"{what} {Problem.Quote(group.Name)}"
                : $"Made the collection {Problem.Quote(group.Name)} {(group.IsPublic ? "public" : "private")}";
            change.Describe("group.updated", summary, id);
            return group;
        },
        cancel);

    /// <summary>Moves a collection to the trash, with all that it holds.</summary>
    public Task DeleteAsync(Actor actor, long id, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var group = change.Db.GetGroup(actor, id);
            change.Describe("group.deleted", $"Deleted the collection {Problem.Quote(group.Name)}", id);
            return change.Groups.Save(group, group with { TrashedAt = change.Now });
        },
        cancel);

    private static Group Create(ChangeScope change, string name, string description, bool isPublic = false)
    {
        var group = change.Groups.Add(new Group { Name = name, Description = description, IsPublic = isPublic });
        change.Describe("group.created", $"Created the collection {Problem.Quote(group.Name)}", group.Id);
        return group;
    }

    private static GroupSummary Summarize(Session db, Group group)
    {
        var schemas = db.Schemas.Live(group.Id);
        return new GroupSummary(group, schemas.Count, schemas.Sum(schema => db.Items.Count(schema.Id)));
    }
}
