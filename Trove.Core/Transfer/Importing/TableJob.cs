using Trove.Core.Model;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Imports rows and columns, into a schema that exists or one that is inferred from them.</summary>
internal sealed class TableJob : ImportJob
{
    private readonly Table table;
    private readonly List<ColumnProfile> profiles = [];

    public TableJob(Source source, Table table, string fileName, ImportOptions options, Pace pace)
        : base(source, fileName, options, pace)
    {
        this.table = table;
        foreach (var row in table.Rows(Notes, pace.Cancel))
        {
            ProfileNewColumns();
            for (var i = 0; i < row.Cells.Length && i < profiles.Count; i++)
            {
                profiles[i].Add(row.Line, row.Cells[i]);
            }

            pace.ReadRow(source);
        }

        ProfileNewColumns();
        if (pace.Rows == 0)
        {
            Notes.Add("The file has no rows of items.");
        }
    }

    protected override ImportReport Write(Destination destination, Outcome outcome)
    {
        var (group, existing) = destination.Find(Options);
        var plan = new TablePlan(table, profiles, Source.Layout, existing, Options, outcome);
        var key = plan.Key();
        RequireAnswers(destination, outcome);

        var name = Options.Name?.Trim() ?? Title;
        group ??= destination.AddGroup(new Group { Name = name });
        var schema = existing is null ? destination.AddSchema(group, name, plan.Definition) : destination.Redefine(existing, plan.Definition);

        // The rows are read on another thread, which gets notes of its own.
        var cellNotes = new Notes();
        var reader = new RowReader(plan.Columns, schema, table.IsExport, cellNotes);
        var sink = new ItemSink(destination, outcome, schema, reader.Coverage, key, Options.OverwriteEdited);
        var prepare = key is null ? destination.Preparer(schema) : null;
        var drafts = table.Rows(new Notes(), Pace.Cancel).Select(row =>
        {
            var draft = reader.Read(row);
            return (Draft: prepare is null ? draft : draft with { Prepared = prepare(draft.Item) }, Size: row.CountCharacters());
        });
        long done = 0;
        foreach (var (draft, _) in ReadAhead.Of(drafts, each => each.Size))
        {
            Pace.ImportedRow(done++);
            sink.Put(draft);
        }

        Notes.Add(cellNotes);
        return new ImportReport(Source.Layout)
        {
            Groups = [group],
            Schemas = [schema],
            SchemasCreated = existing is null ? 1 : 0,
            Columns = [.. plan.Columns.Select(column => column.ToPlan())],
        };
    }

    private void ProfileNewColumns()
    {
        while (profiles.Count < table.Columns.Count)
        {
            profiles.Add(new ColumnProfile(table.Columns[profiles.Count].Header));
        }
    }
}
