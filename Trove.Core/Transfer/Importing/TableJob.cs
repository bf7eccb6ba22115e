using Trove.Core.Model;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Imports rows and columns, into schemas that exist or are inferred from them.</summary>
internal sealed class TableJob : ImportJob
{
    private readonly Table table;
    private readonly TableParts parts;

    public TableJob(Source source, Table table, string fileName, ImportOptions options, Pace pace)
        : base(source, fileName, options, pace)
    {
        (this.table, parts) = (table, new TableParts(table, options));
        foreach (var (part, row) in parts.Rows(Notes, pace.Cancel))
        {
            parts.Profile(part, row);
            pace.ReadRow(source);
        }

        parts.Complete();
        if (pace.Rows == 0)
        {
            // A header alone still makes a schema, but one line of text is no table.
            if (table.Columns.Count < 2 && options is { GroupId: null, SchemaId: null })
            {
                throw Refuse.Unreadable("The file has no rows of items. A table needs a row that names its columns, and rows under it.");
            }

            Notes.Add("The file has no rows of items.");
        }
    }

    protected override ImportReport Write(Destination destination, Outcome outcome)
    {
        var (group, chosen) = destination.Find(Options);
        var present = group is null ? [] : destination.Db.Schemas.Live(group.Id);
        var name = Options.Name?.Trim() ?? Title;
        group ??= destination.AddGroup(new Group { Name = name });

        // Several parts may go to one schema, and each may give it fields.
        var (schemas, placed, created) = (new List<Schema>(), new List<(TablePlan Plan, int Place)>(), 0);
        foreach (var (label, profiles) in parts.All)
        {
            var found = parts.SchemaFor(label, chosen, present);
            var place = schemas.FindIndex(schema => schema.Id == found?.Id);
            var existing = place < 0 ? found : schemas[place];
            var plan = new TablePlan(table, profiles, Source.Layout, existing, parts.OptionsFor(profiles, existing), outcome);
            RequireAnswers(destination, outcome);
            var schema = existing is null
                ? destination.AddSchema(group, label == "" ? name : Naming.Fit(label, name), plan.Definition)
                : destination.Redefine(existing, plan.Definition);
            if (place < 0)
            {
                schemas.Add(schema);
            }
            else
            {
                schemas[place] = schema;
            }

            placed.Add((plan, place < 0 ? schemas.Count - 1 : place));
            created += existing is null ? 1 : 0;
        }

        PutRows(destination, outcome, placed.ConvertAll(part => (part.Plan, schemas[part.Place])));
        return new ImportReport(Source.Layout)
        {
            Groups = [group],
            Schemas = schemas,
            SchemasCreated = created,
            Columns = [.. placed.SelectMany(part => part.Plan.Columns).GroupBy(column => column.Index).Select(uses =>
                uses.OrderByDescending(use => use.Profile.Filled).ThenBy(use => use.Role == ColumnRole.Skip).First().ToPlan())],
        };
    }

    private void PutRows(Destination destination, Outcome outcome, List<(TablePlan Plan, Schema Schema)> placed)
    {
        // The rows are read on another thread, which gets notes of its own.
        var cellNotes = new Notes();
        var lanes = placed.ConvertAll(part =>
        {
            var key = part.Plan.Key();
            var reader = new RowReader(part.Plan.Columns, part.Schema, table, cellNotes);
            var sink = new ItemSink(destination, outcome, part.Schema, key, Options.OverwriteEdited);
            return (Reader: reader, Sink: sink, Prepare: key is null ? destination.Preparer(part.Schema) : null);
        });
        var drafts = parts.Rows(new Notes(), Pace.Cancel).Select(each =>
        {
            var (reader, sink, prepare) = each.Part < lanes.Count
                ? lanes[each.Part]
                : throw Refuse.Unreadable("The file changed while it was read.");
            var draft = reader.Read(each.Row);
            return (Sink: sink, Draft: draft with { Prepared = prepare?.Invoke(draft.Item) }, Size: each.Row.CountCharacters());
        });
        var hasLinks = placed.Exists(part => part.Schema.Definition.LinkFields.Count > 0);
        long done = 0;
        foreach (var (sink, draft, _) in ReadAhead.Of(drafts, each => each.Size))
        {
            Pace.ImportedRow(done++);
            sink.Put(draft);
            if (hasLinks && draft.Uuid is { } uuid)
            {
                destination.NameLinksTo(uuid);
            }
        }

        destination.Places.Finish(placed.Select(part => part.Schema).DistinctBy(schema => schema.Id), Notes, Pace.Cancel);
        Notes.Add(cellNotes);
    }
}
