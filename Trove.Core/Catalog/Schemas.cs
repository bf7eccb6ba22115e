using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Folders;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Catalog;

/// <summary>The kinds of item in each collection.</summary>
public sealed partial class Schemas
{
    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Schemas(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    /// <summary>A collection's schemas, by name.</summary>
    public IReadOnlyList<Schema> List(Actor actor, long groupId) => database.Read(db => db.Schemas.Live(db.GetGroup(actor, groupId).Id));

    public Schema Get(Actor actor, long groupId, long id) => database.Read(db => db.GetSchema(actor, groupId, id));

    public long CountItems(Actor actor, long groupId, long id) => database.Read(db => db.Items.Count(db.GetSchema(actor, groupId, id).Id));

    public Task<Schema> CreateAsync(
        Actor actor, long groupId, string name, SchemaDefinition definition, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var schema = change.Schemas.Add(
                    new Schema { GroupId = change.Db.GetGroup(actor, groupId).Id, Name = name, Definition = definition });
                change.Describe("schema.created", $"Created the schema {Problem.Quote(schema.Name)}", groupId);
                return schema;
            },
            cancel);

    /// <summary>What <see cref="UpdateAsync"/> would do. It reads every item if the edit touches values, and writes nothing.</summary>
    public SchemaOutcome Preview(
        Actor actor, long groupId, long id, SchemaEdit edit, IProgress<double>? progress = null, CancellationToken cancel = default)
    {
        changes.Require(actor);
        using var db = database.Read();
        var plan = SchemaPlan.Of(db.GetSchema(actor, groupId, id), edit);
        var migration = new SchemaMigration(plan.Before, plan.After, db.Settings.Rates);
        var total = migration.TouchesItems ? db.Items.Count(id) : 0;
        foreach (var (done, item) in total > 0 ? db.Items.Scan(id, withTrash: false).Index() : [])
        {
            cancel.ThrowIfCancellationRequested();
            migration.Apply(item);
            if (done % SchemaWriter.ItemsBetweenReports == 0)
            {
                progress?.Report((double)done / total);
            }
        }

        return new SchemaOutcome(plan.After, migration.Effects);
    }

    /// <summary>An item as it would be under a definition that is not saved yet, its formulas worked out.</summary>
    public Item TryOn(Item item, SchemaDefinition definition) =>
        new SchemaMigration(item.Schema, item.Schema with { Definition = definition }, database.Read(db => db.Settings.Rates)).Apply(item);

    /// <summary>Saves a schema and converts its items. <paramref name="progress"/> is told the share that is done, from 0 to 1.</summary>
    public Task<SchemaOutcome> UpdateAsync(
        Actor actor, long groupId, long id, SchemaEdit edit, IProgress<double>? progress = null, CancellationToken cancel = default) =>
        changes.RunAsync(actor, change => Save(change, SchemaPlan.Of(change.Db.GetSchema(actor, groupId, id), edit), progress), cancel);

    /// <summary>Renames a field, and gives the number of items that have a value in it.</summary>
    public Task<long> RenameFieldAsync(
        Actor actor, long groupId, long id, string oldName, string newName, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var schema = change.Db.GetSchema(actor, groupId, id);
                newName = Names.Require(newName, "field", "new_name");
                var field = schema.Definition.Named(oldName) ?? schema.Definition.Named(newName)
                    ?? throw TroveException.About("old_name", $"The schema has no field {Problem.Quote(oldName)}.", Refusal.NotFound);
                if (field.Name != oldName)
                {
                    LateRename.Recover(change, schema, oldName, field);
                }

                var count = change.Db.Items.CountWithValue(id, field.Id);
                Save(change, SchemaPlan.Of(schema, new SchemaEdit { Definition = Renamed(schema.Definition, field, newName) }), null);
                return count;
            },
            cancel);

    /// <summary>Moves a schema to the trash, with its items.</summary>
    public Task DeleteAsync(Actor actor, long groupId, long id, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var schema = change.Db.GetSchema(actor, groupId, id);
            change.Describe("schema.deleted", $"Deleted the schema {Problem.Quote(schema.Name)}", groupId);
            return change.Schemas.Save(schema, schema with { TrashedAt = change.Now });
        },
        cancel);

    private static SchemaOutcome Save(ChangeScope change, SchemaPlan plan, IProgress<double>? progress)
    {
        var renames = new ViewRenames(change.Db.Schemas.Live(plan.Before.GroupId), plan.After);
        var (schema, effects) = change.Schemas.Save(plan.Before, plan.After, progress);
        change.Views.Rewrite(schema.GroupId, renames.Apply);
        change.Describe("schema.updated", plan.Summary, schema.GroupId);
        return new SchemaOutcome(schema, effects);
    }

    private static JsonElement Renamed(SchemaDefinition definition, Field field, string newName)
    {
        if (definition.Named(newName) is { } other && other != field)
        {
            throw TroveException.About("new_name", $"The schema already has a field {Problem.Quote(newName)}.", Refusal.Conflict);
        }

        var root = JsonObject.Create(definition.Json) ?? [];
        var section = root["sections"]?[definition.Sections.First(each => each.Fields.Contains(field)).Name]?.AsObject() ?? [];
        var (position, settings) = (section.IndexOf(field.Name), section[field.Name]);
        section.RemoveAt(position);
        section.Insert(position, newName, settings);
        return JsonOutput.Element(json => root.WriteTo(json));
    }
}
