using Trove.Core.Model;

namespace Trove.Core.Changes;

internal sealed class SchemaWriter(ChangeScope change)
{
    public const int ItemsBetweenReports = 1_000;

    /// <summary>Stores a new schema. It keeps any dates that it brings.</summary>
    public Schema Add(Schema schema) => change.Db.Schemas.Insert(schema with
    {
        Name = Names.Require(schema.Name, "schema"),
        CreatedAt = schema.CreatedAt == default ? change.Now : schema.CreatedAt,
        UpdatedAt = schema.UpdatedAt == default ? change.Now : schema.UpdatedAt,
    });

    /// <summary>Stores a changed schema, and carries its items over to it, the trash included.</summary>
    /// <param name="before">The schema as it is stored.</param>
    /// <param name="after">The schema as it is to be.</param>
    /// <param name="progress">Is told the share of the items that is done, from 0 to 1.</param>
    public (Schema Schema, IReadOnlyList<FieldEffect> Effects) Save(Schema before, Schema after, IProgress<double>? progress = null)
    {
        after = after with { Name = Names.Require(after.Name, "schema"), Version = before.Version + 1, UpdatedAt = change.Now };
        var migration = new SchemaMigration(before, after, change.Db.Settings.Rates);
        if (migration.TouchesItems)
        {
            var total = (double)change.Db.Items.Count(before.Id);
            foreach (var (done, item) in change.Db.Items.Scan(before.Id, withTrash: true).Index())
            {
                change.Items.Convert(item, migration.Apply(item));
                if (done % ItemsBetweenReports == 0)
                {
                    progress?.Report(Math.Min(1, done / Math.Max(total, 1)));
                }
            }
        }
        else if (after.Name == before.Name && after.TrashedAt == before.TrashedAt
            && after.Definition.Json.GetRawText() == before.Definition.Json.GetRawText())
        {
            return (before, []);
        }

        change.Db.Schemas.Update(after);
        change.Items.FinishConverting();
        if (migration.TouchesItems || after.Definition.Stock?.Field.Id != before.Definition.Stock?.Field.Id)
        {
            change.Stock.Open(after);
        }

        return (after, migration.Effects);
    }
}
