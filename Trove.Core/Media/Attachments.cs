using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>An attachment with its bytes, for the caller to dispose.</summary>
public sealed record AttachmentFile(Attachment Attachment, Stream Content);

/// <summary>Manuals, receipts and datasheets. A file is stored once, however many items have it.</summary>
public sealed class Attachments
{
    public const int MaxBytes = 100 << 20;
    public const int MaxPerItem = 200;

    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly AttachmentStore store;

    internal Attachments(Database database, ChangeRunner changes, AttachmentStore store) =>
        (this.database, this.changes, this.store) = (database, changes, store);

    /// <summary>Attaches a file, and gives it as the item has it. One that the item has already keeps its name.</summary>
    public async Task<Attachment> AddAsync(Actor actor, Guid uuid, Stream content, string fileName, CancellationToken cancel = default)
    {
        changes.Require(actor);
        database.Read(db => db.GetItem(actor, uuid));
        using var hold = await store.HoldAsync(cancel).ConfigureAwait(false);
        var attachment = await store.AddAsync(content, fileName, cancel).ConfigureAwait(false);
        return await changes.RunAsync(actor, change => Attach(change, uuid, attachment), cancel).ConfigureAwait(false);
    }

    /// <summary>Attaches a file that another item has.</summary>
    public Task<Attachment> ShareAsync(Actor actor, Guid uuid, string hash, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change => Attach(
            change,
            uuid,
            change.Db.Attached.All().Find(shared => shared.Attachment.Hash == hash)?.Attachment
                ?? throw TroveException.NotFound($"attached file with the id {Problem.Quote(hash)}")),
        cancel);

    /// <summary>Changes what one item calls a file.</summary>
    public Task<Attachment> RenameAsync(Actor actor, Guid uuid, string hash, string name, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var item = change.Db.GetItem(actor, uuid);
                var old = Of(item, hash);
                var renamed = old with { Name = AttachmentStore.Tidy(Names.Require(name, "file").Replace('/', '-').Replace('\\', '-')) };
                Save(change, item, "Renamed an attachment of", item.Attachments.Select(each => each == old ? renamed : each));
                return renamed;
            },
            cancel);

    /// <summary>Takes a file off one item. The others that have it keep it.</summary>
    public Task RemoveAsync(Actor actor, Guid uuid, string hash, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var item = change.Db.GetItem(actor, uuid);
            return Save(change, item, "Removed an attachment from", item.Attachments.Except([Of(item, hash)]));
        },
        cancel);

    public AttachmentFile Open(Actor actor, Guid uuid, string hash)
    {
        var attachment = Of(database.Read(db => db.GetItem(actor, uuid)), hash);
        return attachment.IsOpenTo(actor)
            ? new AttachmentFile(attachment, store.Open(hash, attachment.Name))
            : throw new TroveException(Refusal.SignInNeeded, "Sign in to download this: a photo or film may say where it was taken.");
    }

    /// <summary>The files of all collections with each of some words in their name or text. Matches in the name come first.</summary>
    public IReadOnlyList<SharedAttachment> Find(Actor actor, string? words, int limit = 50)
    {
        actor.Require(Role.Viewer);
        if (limit is < 0 or > SearchRequest.MaxLimit || words?.Length > Query.MaxLength)
        {
            throw new TroveException(
                Refusal.Unreadable, $"The limit is from 0 to {SearchRequest.MaxLimit}, and a search at most {Query.MaxLength} characters.");
        }

        using var db = database.Read();
        var wanted = SearchText.Tokens(words ?? "").Select(token => token.Text).Distinct()
            .Select(token => (Token: token, Hashes: db.Attached.Holding(new TokenRun([token], IsPrefix: true)).ToHashSet())).ToList();
        var found =
            from shared in db.Attached.All()
            let name = Folding.Fold(shared.Attachment.Name)
            let notInName = wanted.FindAll(word => !name.Contains(word.Token, StringComparison.Ordinal))
            where notInName.TrueForAll(word => word.Hashes.Contains(shared.Attachment.Hash))
            orderby notInName.Count
            select shared;
        return [.. found.Take(limit)];
    }

    /// <summary>An item's PDFs whose text holds a word of a search, to say why the item was found.</summary>
    public IReadOnlyList<Attachment> Mentioning(Actor actor, Guid uuid, Highlighter words) => database.Read(db =>
        db.Items.Find(uuid) is { } item && db.Shows(actor, item)
            ? item.Attachments.Where(file => words.Runs.Any(run => db.Attached.Holds(file.Hash, run))).ToList()
            : []);

    private static Attachment Of(Item item, string hash) => item.Attachments.FirstOrDefault(each => each.Hash == hash)
        ?? throw TroveException.NotFound($"attachment with the id {Problem.Quote(hash)} on this item");

    private static Attachment Attach(ChangeScope change, Guid uuid, Attachment attachment)
    {
        var item = change.Db.GetItem(change.Actor, uuid);
        var all = item.Attachments.UnionBy([attachment], each => each.Hash).ToList();
        return all.Count <= MaxPerItem
            ? Of(Save(change, item, "Attached a file to", all), attachment.Hash)
            : throw new TroveException(Refusal.TooLarge, $"An item has at most {MaxPerItem} attachments.");
    }

    private static Item Save(ChangeScope change, Item item, string verb, IEnumerable<Attachment> attachments)
    {
        change.Describe("item.updated", $"{verb} {ItemRules.Quoted(item)}", item.GroupId);
        return change.Items.Save(item, item with { Attachments = [.. attachments] }, OnMisfit.Keep);
    }
}
