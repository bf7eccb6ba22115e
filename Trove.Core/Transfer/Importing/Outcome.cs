using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Counts what happens to the rows, and keeps the first of each kind to show.</summary>
internal sealed class Outcome(Notes notes)
{
    private const int ExamplesPerField = 10;

    private readonly List<ImportedRow> firstRows = [];
    private readonly List<RowProblem> skippedRows = [];
    private readonly List<RowProblem> misfitRows = [];
    private readonly OrderedDictionary<string, (LineList Lines, List<MisfitCell> Examples, int Count)> misfits = [];
    private int imported;
    private int updated;
    private int unchanged;
    private int skipped;

    public Notes Notes { get; } = notes;

    public List<ImportQuestion> Questions { get; } = [];

    public void Added(Draft draft, Item item)
    {
        imported++;
        Inspect(new ImportedRow(draft.Line, item, IsUpdate: false) { Place = draft.Place ?? [], Cells = draft.Cells ?? [] });
    }

    public void Updated(Draft draft, Item item, bool isUnchanged)
    {
        updated++;
        unchanged += isUnchanged ? 1 : 0;
        Inspect(new ImportedRow(draft.Line, item, IsUpdate: true) { Place = draft.Place ?? [], Cells = draft.Cells ?? [] });
    }

    /// <summary>An item that was counted as unchanged has got another place, grid or bill.</summary>
    public void ChangedAfterAll() => unchanged--;

    public void Skipped(long line, string reason)
    {
        if (++skipped <= ImportReport.MaxProblems)
        {
            skippedRows.Add(new RowProblem(line, reason, IsSkipped: true));
        }
    }

    public ImportReport Complete(ImportReport report) => report with
    {
        Questions = Questions,
        FirstRows = firstRows,
        Imported = imported,
        Updated = updated,
        Unchanged = unchanged,
        Skipped = skipped,
        Misfits = [.. misfits.Select(field => new FieldMisfits(field.Key, field.Value.Count, field.Value.Examples))],
        Problems = [.. skippedRows.Concat(misfitRows).Take(ImportReport.MaxProblems).OrderBy(problem => problem.Line)],
        Notes = [.. Notes.Sentences()],
        Warnings =
        [
            .. Questions.Where(question => !question.MustBeAnswered).Select(question =>
                $"{question.Sentence} Until then the column stays text."),
            .. Notes.Sentences(),
            .. misfits.Select(field =>
                $"{Names.Count(field.Value.Count, "value")} did not fit {Problem.Quote(field.Key)} and stayed text, marked as a misfit: "
                + $"{field.Value.Lines.Listed(Notes.LineNoun)}. " + field.Value.Examples[0].Reason),
        ],
    };

    private void Inspect(ImportedRow row)
    {
        if (firstRows.Count < ImportReport.MaxFirstRows)
        {
            firstRows.Add(row);
        }

        var fields = row.Item.Schema.Fields;
        for (var i = 0; i < fields.Count; i++)
        {
            if (row.Item[fields[i]] is Misfit misfit)
            {
                Note(row.Line, row.Item.Name, fields[i].Name, misfit);
            }
            else if (ItemRules.Lacks(row.Item, fields[i]))
            {
                Notes.Add(row.Line, $"Items arrived without the required {Problem.Quote(fields[i].Name)}");
            }
        }
    }

    private void Note(long line, string item, string field, Misfit misfit)
    {
        var (lines, examples, count) = misfits.TryGetValue(field, out var known) ? known : (new LineList(), [], 0);
        misfits[field] = (lines, examples, count + 1);
        lines.Add(line);
        if (examples.Count < ExamplesPerField)
        {
            examples.Add(new MisfitCell(line, misfit.Text, misfit.Reason));
        }

        if (misfitRows.Count < ImportReport.MaxProblems)
        {
            misfitRows.Add(new RowProblem(line, $"{field}: {misfit.Reason}", IsSkipped: false) { Item = item });
        }
    }
}
