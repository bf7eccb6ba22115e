using System.Net;
using Trove.Core.Media;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public class ImageApiTests : HostTest
{
    [Fact]
    public async Task The_original_is_kept_and_the_thumbnail_is_cached_webp_without_a_location()
    {
        var (images, photo) = (await NewItemsImages(), TestPictures.WithGps());
        var image = await Client.Upload(images, photo, "茶 holiday.jpg");
        Assert.Equal(("茶 holiday.jpg", "image/jpeg", "0"), (image.At("original_filename"), image.At("mime_type"), image.At("sort_order")));
        Assert.Equal(photo, await Client.GetByteArrayAsync($"{images}/{image.At("id")}/file"));

        Directory.Delete(Path.Combine(Host.DataFolder, "thumbnails"), recursive: true);
        using var thumbnail = await Client.GetAsync($"{images}/{image.At("id")}/thumbnail");
        Assert.Equal("image/webp", thumbnail.Content.Headers.ContentType.MediaType);
        Assert.True(thumbnail.Headers.CacheControl.MaxAge > TimeSpan.FromDays(1));
        Assert.False(TestPictures.HasGps(await thumbnail.Content.ReadAsByteArrayAsync()));

        using var again = new HttpRequestMessage(HttpMethod.Get, thumbnail.RequestMessage.RequestUri)
        {
            Headers = { IfNoneMatch = { thumbnail.Headers.ETag } },
        };
        Assert.Equal(HttpStatusCode.NotModified, (await Client.SendAsync(again)).StatusCode);
    }

    [Fact]
    public async Task Pictures_are_ordered_and_a_removed_one_leaves_its_field()
    {
        var images = await NewItemsImages();
        var item = images.Replace("api/", "api/groups/1/").Replace("/images", "");
        var (first, second) = ((await Client.Upload(images, TestPictures.Png(), "a.png")).At(
            "id"), (await Client.Upload(images, TestPictures.Gif(), "b.gif")).At("id"));

        Assert.Equal("0", (await Client.Post($"{images}/{second}/set-primary", "{}", 200)).At("sort_order"));
        Assert.Equal([second, first], (await Client.Get(images)).EnumerateArray().Select(image => image.At("id")));

        await Client.Put(item, "{'data':{'label':999}}", 422);
        await Client.Put(item, $"{{'data':{{'label':{first}}}}}");
        await Client.Delete($"{images}/{first}");
        await Client.Get($"{images}/{first}/file", 404);
        Assert.Equal("{}", (await Client.Get(item)).At("data"));
    }

    [Fact]
    public async Task What_is_refused_is_named_and_nothing_is_stored()
    {
        var images = await NewItemsImages();
        Assert.Contains("'notes.jpg'", (await Client.Upload(images, "only text"u8.ToArray(), "notes.jpg", 415)).At("detail"));
        Assert.Contains("HEIC", (await Client.Upload(images, TestPictures.Heic(), "a.heic", 415)).At("detail"));
        Assert.Contains("megapixels", (await Client.Upload(images, TestPictures.PastPixelLimit(), "a.png", 413)).At("detail"));
        Assert.Contains("25 MB", (await Client.Upload(images, new byte[Images.MaxBytes + 1], "a.png", 413)).At("detail"));
        Assert.Contains("25 MB", (await Client.Upload(images, new byte[Images.MaxBytes * 2], "a.png", 413)).At("detail"));
        Assert.Equal(0, (await Client.Get(images)).GetArrayLength());
        Assert.False(Directory.Exists(Path.Combine(Host.DataFolder, "files")));
    }

    [Fact]
    public async Task A_collection_has_a_cover()
    {
        var cover = $"api/groups/{(await Library.AddSchema("")).GroupId}/thumbnail";
        await Client.Get(cover, 404);
        Assert.EndsWith(".png", (await Client.Upload(cover, TestPictures.Png(), "cover.png", 200)).At("thumbnail"));
        Assert.Equal("image/webp", (await Client.GetAsync(cover)).Content.Headers.ContentType.MediaType);
        await Client.Delete(cover);
        await Client.Get(cover, 404);
    }

    private async Task<string> NewItemsImages() =>
        $"api/items/{(await Library.AddItem(await Library.AddSchema("'label': {'type':'image'}"), "x")).Uuid}/images";
}
