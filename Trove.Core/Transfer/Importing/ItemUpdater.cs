using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;

namespace Trove.Core.Transfer.Importing;

/// <summary>Applies a row to the item that has its key, but for what has changed here since the file was exported.</summary>
internal sealed class ItemUpdater(Destination destination, Outcome outcome, bool overwriteEdited)
{
    /// <summary>Gives null if the row was left out.</summary>
    public Landing? Apply(Draft draft, Item before, bool isById)
    {
        // A move raises no version, so only the time shows one.
        var isLater = !overwriteEdited && IsLater(before.UpdatedAt, draft.Item.UpdatedAt);
        var isEdited = draft.Version is { } version ? !overwriteEdited && before.Version > version : isLater;
        var (after, moves) = (WithValues(draft, before), destination.Places.Moves(draft, before));
        if (moves && destination.Places.IsOutdated(draft, before))
        {
            outcome.Notes.Add(draft.Line, RowPlaces.Outdated);
            moves = false;
        }

        var isSame = after.SaysTheSameAs(before) && after.HasTheSameFilesAs(before);
        if (isEdited && (moves || !isSame))
        {
            outcome.Skipped(
                draft.Line, $"{ItemRules.Quoted(before)} was edited in Trove after this file was exported, so it was not overwritten.");
            return null;
        }

        if (moves)
        {
            outcome.Notes.Add(draft.Line, isLater ? RowPlaces.Kept : RowPlaces.WereMoved);
            after = isLater ? after : destination.Places.Moved(draft, after);
        }

        var isUnchanged = isSame && after.IsPlacedAs(before);
        outcome.Updated(draft, isUnchanged ? before : Save(draft.Line, before, after, isById), isUnchanged);
        return new Landing(before, IsNew: false) { IsUnchanged = isUnchanged, StaysPut = isEdited || isLater };
    }

    /// <summary>Files give times to the microsecond or to the second, and a spreadsheet rounds them.</summary>
    private static bool IsLater(DateTime here, DateTime sent) =>
        sent != default && here - sent > TimeSpan.FromMilliseconds(sent.Ticks % TimeSpan.TicksPerSecond == 0 ? 1000 : 1);

    /// <summary>A link is its target, whatever the file calls that, and a spreadsheet adds seconds to a time.</summary>
    private static bool MeanTheSame(Field field, FieldValue a, FieldValue b) => a == b || field.Format(a) == field.Format(b)
        || (a is MomentValue { Moment.HasTime: true } kept && b is MomentValue sent && sent.Moment.Iso == $"{kept.Moment.Iso}:00")
        || (field is LinkField && a is not Misfit && b is not Misfit
            && a.Parts.Select(field.Identity).SequenceEqual(b.Parts.Select(field.Identity)));

    private Item WithValues(Draft draft, Item before)
    {
        var after = before with
        {
            Name = draft.Coverage.Name ? draft.Item.Name : before.Name,
            Tags = draft.Coverage.Tags ? draft.Item.Tags : before.Tags,
            Images = draft.Item.Images is [] ? before.Images : draft.Item.Images,
            Attachments = draft.Item.Attachments is [] ? before.Attachments : draft.Item.Attachments,
        };

        // A value that still means the same keeps its spelling, so that a trip through a spreadsheet is no edit.
        return draft.Coverage.Fields
            .Where(field => !MeanTheSame(field, before[field], draft.Item[field]) && !IsDamaged(draft, before, field))
            .Aggregate(after, (item, field) => item.With(field, draft.Item[field]));
    }

    private bool IsDamaged(Draft draft, Item before, Field field)
    {
        var isDamaged = !overwriteEdited && (before[field], draft.Item[field]) is (TextValue kept, TextValue sent)
            && CellText.IsTakenForANumber(kept.Text, sent.Text);
        if (isDamaged)
        {
            outcome.Notes.Add(
                draft.Line,
                $"Codes in {Problem.Quote(field.Name)} were kept as they are, where a spreadsheet seems to have made numbers of them");
        }

        return isDamaged;
    }

    private Item Save(long line, Item before, Item after, bool isById)
    {
        if (isById && after.Name != before.Name)
        {
            outcome.Notes.Add(line, "Items that were matched by id got other names. Undo the import if the ids come from somewhere else");
        }

        foreach (var field in before.Schema.Fields.Where(field => after[field].IsNone && !before[field].IsNone))
        {
            outcome.Notes.Add(line, $"Values of {Problem.Quote(field.Name)} were cleared, because the file has it empty");
        }

        var saved = destination.Save(before, after);
        if (!saved.IsPlacedAs(after))
        {
            outcome.Notes.Add(line, RowPlaces.Refused);
        }

        return saved;
    }
}
