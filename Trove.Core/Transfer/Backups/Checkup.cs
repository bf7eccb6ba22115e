using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Backups;

/// <summary>What a check of the data folder found.</summary>
/// <param name="Items">How many items were checked.</param>
/// <param name="Files">How many stored files were checked.</param>
/// <param name="Rebuilt">What was wrong and has been made again from the items: "the full-text index".</param>
/// <param name="Problems">A sentence for each thing that is still wrong.</param>
public sealed record CheckReport(long Items, int Files, IReadOnlyList<string> Rebuilt, IReadOnlyList<string> Problems);

/// <summary>
/// Verifies the database, its indexes and every stored file, and rebuilds what is derived. Others may go on writing meanwhile.
/// </summary>
public sealed class Checkup
{
    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly FileStore files;

    internal Checkup(Database database, ChangeRunner changes, FileStore files) =>
        (this.database, this.changes, this.files) = (database, changes, files);

    public async Task<CheckReport> RunAsync(Actor actor, CancellationToken cancel = default)
    {
        actor.Require(Role.Owner);
        using var hold = await files.HoldAsync(cancel).ConfigureAwait(false);
        var repairs = new List<Repair>();
        var report = await Task.Run(() => StorageFaults.Guard(database.Path, () => Examine(repairs, cancel)), cancel).ConfigureAwait(false);
        foreach (var (what, mend) in repairs)
        {
            try
            {
                await changes.RunAsync(actor, change => Run(mend, change), cancel, Role.Owner).ConfigureAwait(false);
                report = report with { Rebuilt = [.. report.Rebuilt, what] };
            }
            catch (TroveException refused)
            {
                report = report with { Problems = [.. report.Problems, $"Could not rebuild {what}. {refused.Message}"] };
            }
        }

        return report;
    }

    private static bool Run(Action<ChangeScope> mend, ChangeScope change)
    {
        StorageFaults.Guard(Database.FileName, () => mend(change));
        return true;
    }

    private static bool IsStale(Session db, Item item) =>
        !item.Schema.Definition.Compute(item, db.Settings.Rates).SaysTheSameAs(item)
        || item.Schema.Definition.LinkFields.Any(field => item[field].Parts.OfType<LinkValue>()
            .Any(link => db.Items.Find(link.Uuid) is { } target && ItemLinks.IsBehind(db, item, field, link, target)));

    private static void Refresh(ChangeScope change, List<long> ids)
    {
        change.Describe("items.updated", $"Worked out the formulas and links of {Names.Count(ids.Count, "item")} again", null);
        foreach (var item in change.Db.Items.FindMany(ids))
        {
            var linked = new ItemLinks(change).Resolve(item, null, null);
            change.Items.Convert(item, item.Schema.Definition.Compute(linked, change.Db.Settings.Rates));
        }

        change.Items.FinishConverting();
    }

    /// <summary>A WebP file states its own length in its first eight bytes.</summary>
    private static bool IsCutShort(string thumbnail)
    {
        using var reader = new BinaryReader(File.OpenRead(thumbnail));
        return reader.BaseStream.Length < 8 || !reader.ReadBytes(4).AsSpan().SequenceEqual("RIFF"u8)
            || reader.ReadUInt32() + 8L > reader.BaseStream.Length;
    }

    private CheckReport Examine(List<Repair> repairs, CancellationToken cancel)
    {
        using var db = database.Read();
        if (IndexCheck.Damage(db) is [_, ..] damage)
        {
            return new CheckReport(
                0, 0, [], [.. damage, "The database is damaged, so nothing else was checked. Restore it from a backup."]);
        }

        if (!IndexCheck.WordsAgree(db, cancel))
        {
            repairs.Add(new("the full-text index", change => IndexCheck.RebuildWords(change.Db, cancel)));
        }

        if (!IndexCheck.KeysAgree(db))
        {
            repairs.Add(new("the index of links and unique values", change => IndexCheck.RebuildKeys(change.Db)));
        }

        if (IndexCheck.Items(db).Where(item => IsStale(db, item)).Select(item => item.Id).ToList() is [_, ..] stale)
        {
            repairs.Add(new($"the formulas and link names of {Names.Count(stale.Count, "item")}", change => Refresh(change, stale)));
        }

        if (db.Attached.All().Select(shared => shared.Attachment).Where(file => file.Pages is not null && !db.Attached.HasWords(file.Hash))
            .ToList() is [_, ..] unread)
        {
            repairs.Add(new($"the words of {Names.Count(unread.Count, "PDF")}", change => unread.ForEach(file => Reread(change, file))));
        }

        // A missing thumbnail is made again when it is next shown.
        if (files.Thumbnails.Where(IsCutShort).ToList() is [_, ..] broken)
        {
            repairs.Add(new(Names.Count(broken.Count, "thumbnail"), _ => broken.ForEach(File.Delete)));
        }

        var named = db.FileNames.All();
        var problems = named.Select(file => FaultOf(file.Key, file.Value, cancel)).OfType<string>();
        return new CheckReport(db.Schemas.All().Sum(schema => db.Items.Count(schema.Id)), named.Count, [], [.. problems]);
    }

    private void Reread(ChangeScope change, Attachment file)
    {
        using var content = new AttachmentStore(database, files).Open(file.Hash, file.Name);
        var (_, text) = PdfReader.ReadAsync(content, change.Cancel).GetAwaiter().GetResult();
        change.Db.Attached.SetWords(file.Hash, SearchText.ForIndex(text));
    }

    private string? FaultOf(string hash, string owner, CancellationToken cancel)
    {
        using var content = files.Open(hash);
        return content is not null && ManifestEntry.Copy("", content, Stream.Null, cancel).Sha256 == hash
            ? null
            : $"A file of {Problem.Quote(owner)} is {(content is null ? "missing" : "damaged")}: "
                + $"copy {FileStore.RelativePathOf(hash)} from a backup.";
    }

    private sealed record Repair(string What, Action<ChangeScope> Mend);
}
