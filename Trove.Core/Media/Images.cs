using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>Items' pictures and collections' covers.</summary>
public sealed class Images
{
    public const int MaxBytes = PictureReader.MaxBytes;
    public const int MaxPerItem = 500;

    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly PictureStore store;
    private readonly PictureFetcher fetcher;

    internal Images(Database database, ChangeRunner changes, PictureStore store, PictureFetcher fetcher) =>
        (this.database, this.changes, this.store, this.fetcher) = (database, changes, store, fetcher);

    /// <summary>Adds a picture after the item's others, and gives the item.</summary>
    public async Task<Item> AddAsync(Actor actor, Guid uuid, Stream content, string fileName, CancellationToken cancel = default)
    {
        changes.Require(actor);
        database.Read(db => db.GetItem(actor, uuid));
        using var hold = await store.HoldAsync(cancel).ConfigureAwait(false);
        var picture = await store.AddAsync(content, fileName, cancel).ConfigureAwait(false);
        return await Rearrange(
            actor,
            uuid,
            "Added a picture to",
            (change, item) => item.Images.Count < MaxPerItem
                ? [.. item.Images, change.Items.NewImage(picture)]
                : throw new TroveException(Refusal.TooLarge, $"An item has at most {MaxPerItem} pictures."),
            cancel).ConfigureAwait(false);
    }

    /// <summary>Downloads a picture and adds it. Only public addresses are connected to, after a redirect too.</summary>
    public async Task<Item> AddFromUrlAsync(Actor actor, Guid uuid, string url, CancellationToken cancel = default)
    {
        changes.Require(actor);
        database.Read(db => db.GetItem(actor, uuid));
        var (bytes, fileName) = await FetchAsync(actor, url, cancel).ConfigureAwait(false);
        return await AddAsync(actor, uuid, new MemoryStream(bytes), fileName, cancel).ConfigureAwait(false);
    }

    /// <summary>Downloads a picture under the same rules and stores nothing, for an item that is not saved yet.</summary>
    public async Task<(byte[] Bytes, string FileName)> FetchAsync(Actor actor, string url, CancellationToken cancel = default)
    {
        changes.Require(actor);
        var (bytes, fileName) = await fetcher.FetchAsync(url, cancel).ConfigureAwait(false);
        return PictureFormat.Of(bytes).Problem is { } problem
            ? throw TroveException.About("url", $"That is not the address of a picture itself. {problem}", Refusal.UnsupportedFile)
            : (bytes, PictureStore.Tidy(fileName));
    }

    /// <summary>Takes a picture off an item, and out of any field that names it.</summary>
    public Task<Item> RemoveAsync(Actor actor, Guid uuid, long imageId, CancellationToken cancel = default) =>
        Rearrange(actor, uuid, "Removed a picture from", (_, item) => [.. item.Images.Except([ImageOf(item, imageId)])], cancel);

    /// <summary>Puts these pictures first, in this order. One id alone makes that picture the primary one.</summary>
    public Task<Item> ReorderAsync(Actor actor, Guid uuid, IReadOnlyList<long> imageIds, CancellationToken cancel = default) =>
        Rearrange(
            actor, uuid, "Reordered the pictures of",
            (_, item) => [.. imageIds.Select(id => ImageOf(item, id)).Union(item.Images)], cancel);

    /// <summary>Visitors get the original without its tags, which may say where it was taken.</summary>
    public PictureFile Open(Actor actor, Guid uuid, long imageId, PictureSize size) =>
        Open(actor, ImageOf(database.Read(db => db.GetItem(actor, uuid)), imageId).Picture, size);

    public PictureFile OpenCover(Actor actor, long groupId, PictureSize size) => Open(
        actor,
        database.Read(db => db.GetGroup(actor, groupId)).Cover
            ?? throw new TroveException(Refusal.NotFound, "This collection has no cover."),
        size);

    public async Task<Group> SetCoverAsync(Actor actor, long groupId, Stream content, string fileName, CancellationToken cancel = default)
    {
        changes.Require(actor);
        database.Read(db => db.GetGroup(actor, groupId));
        using var hold = await store.HoldAsync(cancel).ConfigureAwait(false);
        var picture = await store.AddAsync(content, fileName, cancel).ConfigureAwait(false);
        return await SaveCover(actor, groupId, picture, cancel).ConfigureAwait(false);
    }

    public Task<Group> RemoveCoverAsync(Actor actor, long groupId, CancellationToken cancel = default) =>
        SaveCover(actor, groupId, null, cancel);

    private static ItemImage ImageOf(Item item, long id) =>
        item.Images.FirstOrDefault(image => image.Id == id) ?? throw TroveException.NotFound($"picture with the id {id} on this item");

    private PictureFile Open(Actor actor, StoredPicture picture, PictureSize size) =>
        size == PictureSize.Original && actor.Role == Role.Visitor ? store.OpenWithoutMetadata(picture) : store.Open(picture, size);

    private Task<Item> Rearrange(
        Actor actor, Guid uuid, string verb, Func<ChangeScope, Item, IReadOnlyList<ItemImage>> arrange, CancellationToken cancel) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var item = change.Db.GetItem(actor, uuid);
                change.Describe("item.updated", $"{verb} {ItemRules.Quoted(item)}", item.GroupId);
                return change.Items.Save(item, ItemRules.WithImages(item, arrange(change, item)), OnMisfit.Keep);
            },
            cancel);

    private Task<Group> SaveCover(Actor actor, long groupId, StoredPicture? cover, CancellationToken cancel) => changes.RunAsync(
        actor,
        change =>
        {
            var group = change.Db.GetGroup(actor, groupId);
            change.Describe(
                "group.updated", $"{(cover is null ? "Removed" : "Changed")} the cover of {Problem.Quote(group.Name)}", groupId);
            return change.Groups.Save(group, group with { Cover = cover });
        },
        cancel);
}
