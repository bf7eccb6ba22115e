using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Transfer;

/// <summary>What an import did or, from a preview, what it would do.</summary>
public sealed record ImportReport(FileLayout Layout)
{
    /// <summary>The most rows in <see cref="FirstRows"/>.</summary>
    internal const int MaxFirstRows = 20;

    /// <summary>The most entries in <see cref="Problems"/>.</summary>
    internal const int MaxProblems = 1_000;

    /// <summary>The collections that were made or added to. In a preview, one that is still to be made has the id 0.</summary>
    public IReadOnlyList<Group> Groups { get; init; } = [];

    /// <summary>The schemas that took the items, with any new fields. In a preview, one that is still to be made has the id 0.</summary>
    public IReadOnlyList<Schema> Schemas { get; init; } = [];

    public int SchemasCreated { get; init; }

    /// <summary>What becomes of each column. Empty for a file that brings its own schemas.</summary>
    public IReadOnlyList<ColumnPlan> Columns { get; init; } = [];

    /// <summary>What only the file's owner can say.</summary>
    public IReadOnlyList<ImportQuestion> Questions { get; init; } = [];

    public IReadOnlyList<ImportedRow> FirstRows { get; init; } = [];

    /// <summary>The items that were added.</summary>
    public int Imported { get; init; }

    /// <summary>The items that a row matched by its key, and that now say what it says.</summary>
    public int Updated { get; init; }

    /// <summary>Those among <see cref="Updated"/> that said so already.</summary>
    public int Unchanged { get; init; }

    /// <summary>The rows that were neither added nor applied. <see cref="Problems"/> says why.</summary>
    public int Skipped { get; init; }

    public int Pictures { get; init; }

    /// <summary>For each field that has any, the cells that do not fit it and are kept as text.</summary>
    public IReadOnlyList<FieldMisfits> Misfits { get; init; } = [];

    /// <summary>The first skipped rows and misfits, in the file's order.</summary>
    public IReadOnlyList<RowProblem> Problems { get; init; } = [];

    /// <summary>Whatever was assumed, repaired or left out, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The warnings that do not repeat <see cref="Questions"/> or <see cref="Misfits"/>.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>What becomes of one column.</summary>
/// <param name="Index">Its place, from 0, which is its key in <see cref="ImportOptions.Columns"/>.</param>
/// <param name="Header">What the file calls it; may be empty.</param>
/// <param name="Role">What it is taken as.</param>
public sealed record ColumnPlan(int Index, string Header, ColumnRole Role)
{
    /// <summary>The field that takes it, when its role is <see cref="ColumnRole.Field"/>.</summary>
    public Field? Field { get; init; }

    /// <summary>Whether the import adds that field to the schema.</summary>
    public bool IsNewField { get; init; }

    /// <summary>Whether it gives the items their names, which a column that goes to a field may do as well.</summary>
    public bool NamesItems { get; init; }

    /// <summary>The decimal mark and date order in which it is read.</summary>
    public TextStyle Style { get; init; } = TextStyle.Neutral;

    /// <summary>How many of its cells hold something.</summary>
    public long Filled { get; init; }

    /// <summary>The first of them.</summary>
    public string? Example { get; init; }
}

/// <summary>What a question is about, and so which option answers it.</summary>
public enum ImportDoubt
{
    DateOrder,
    DecimalMark,
    Encoding,
}

/// <param name="About">
/// The option that answers it, for one column in <see cref="ColumnChoice"/> or for all in <see cref="ImportOptions"/>.
/// </param>
/// <param name="Column">The column's index; null for the encoding.</param>
/// <param name="Text">The question, with the line and the value that raised it.</param>
/// <param name="Example">That value, such as <c>04/03/2024</c>.</param>
/// <param name="MustBeAnswered">Whether the import is refused without an answer. If not, the column stays text.</param>
public sealed record ImportQuestion(ImportDoubt About, int? Column, string Text, string? Example, bool MustBeAnswered)
{
    /// <summary>The question, and the option that answers it.</summary>
    public string Sentence => Text + About switch
    {
        ImportDoubt.DateOrder => " Set date_order to dmy or mdy.",
        ImportDoubt.DecimalMark => " Set decimal to a full stop or a comma.",
        _ => " Set encoding, for example to windows-1251, shift_jis, gbk or windows-1252.",
    };
}

/// <summary>A row as it is stored.</summary>
public sealed record ImportedRow(long Line, Item Item, bool IsUpdate)
{
    /// <summary>The names in its column of places, from the outside in.</summary>
    public IReadOnlyList<string> Place { get; init; } = [];

    public IReadOnlyList<string> Cells { get; init; } = [];
}

/// <param name="Field">The field's name.</param>
/// <param name="Count">How many cells do not fit it.</param>
/// <param name="Examples">The first few.</param>
public sealed record FieldMisfits(string Field, int Count, IReadOnlyList<MisfitCell> Examples);

public sealed record MisfitCell(long Line, string Text, string Reason);

/// <param name="Line">Where the row starts in the file.</param>
/// <param name="Message">What is wrong with it.</param>
/// <param name="IsSkipped">Whether the row was left out. If not, it arrived with a misfit.</param>
public sealed record RowProblem(long Line, string Message, bool IsSkipped)
{
    /// <summary>The name of the item that arrived; empty for a row that was left out.</summary>
    public string Item { get; init; } = "";

    public override string ToString() => $"Line {Line}: {Message}";
}

public enum ImportStage
{
    /// <summary>The first pass, which decides how to read each column.</summary>
    Reading,

    /// <summary>Storing pictures and making their thumbnails.</summary>
    Pictures,

    /// <summary>The second pass, which writes the items or, in a preview, only checks them.</summary>
    Importing,
}

/// <param name="Stage">What is being done.</param>
/// <param name="Count">The rows or pictures done in this stage.</param>
/// <param name="Fraction">How much of the whole import is done, from 0 to 1.</param>
public readonly record struct ImportProgress(ImportStage Stage, long Count, double Fraction);
