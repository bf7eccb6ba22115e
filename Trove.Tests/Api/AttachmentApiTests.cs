using System.Net;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public sealed class AttachmentApiTests : HostTest
{
    [Fact]
    public async Task A_pdf_is_shown_and_shared_and_anything_else_only_downloads()
    {
        var schema = await Library.AddSchema("'watts':{'type':'int'}");
        var (kettle, urn) = (await Library.AddItem(schema, "Kettle"), await Library.AddItem(schema, "Urn"));
        var (own, other) = ($"api/items/{kettle.Uuid}/attachments", $"api/items/{urn.Uuid}/attachments");
        var pdf = TestPdfs.Of("Descale the boiler", "Rinse");
        var id = (await Client.Upload(own, pdf, "manual.pdf")).At("id");
        using var shown = await Client.GetAsync($"{own}/{id}");
        Assert.Equal(("application/pdf", "inline"),
            (shown.Content.Headers.ContentType.MediaType, shown.Content.Headers.ContentDisposition.DispositionType));
        Assert.Equal(pdf, await shown.Content.ReadAsByteArrayAsync());
        using var part = await Client.SendAsync(new(HttpMethod.Get, $"{own}/{id}") { Headers = { Range = new(0, 4) } });
        Assert.Equal((HttpStatusCode.PartialContent, "%PDF-"), (part.StatusCode, await part.Content.ReadAsStringAsync()));

        var page = (await Client.Upload(own, "<script>alert(1)</script>"u8.ToArray(), "page.pdf")).At("id");
        await Client.Put($"{own}/{page}", """{"name":"茶 \"best\".html"}""");
        using var saved = await Client.GetAsync($"{own}/{page}");
        var headers = saved.Content.Headers;
        Assert.Equal(("application/octet-stream", "attachment"),
            (headers.ContentType.MediaType, headers.ContentDisposition.DispositionType));
        Assert.Equal("茶 \"best\".html", headers.ContentDisposition.FileNameStar);

        await Client.Get($"{other}/{id}", 404);
        await Client.Post($"{other}/nothing", "", 404);
        Assert.Equal("2", (await Client.Post($"{other}/{id}", "", 200)).At("pages"));
        Assert.Equal("2", (await Client.Get("api/attachments?q=boiler")).At("0/items"));
        await Client.Delete($"{own}/{id}");
        Assert.Equal("manual.pdf", (await Client.Get("api/search?q=descale")).EnumerateArray().Single().At("attachments/0/name"));
        await Client.Put($"{other}/{id}", "{'name':' '}", 422);
    }

    [Fact]
    public async Task A_file_of_100_MB_is_taken_and_one_byte_more_is_not()
    {
        var item = await Library.AddItem(await Library.AddSchema("'watts':{'type':'int'}"), "Kettle");
        var path = $"api/items/{item.Uuid}/attachments";
        Assert.Equal("104857600", (await Client.Upload(path, new byte[100 << 20], "disk.img")).At("size_bytes"));
        Assert.Contains("100 MB", (await Client.Upload(path, new byte[(100 << 20) + 1], "more.img", 413)).At("detail"));
    }

    [Fact]
    public async Task An_item_gives_its_label_and_its_links()
    {
        var schema = await Library.AddSchema("'mpn':{'type':'string','link_template':'https://example.org/?q={{ value }}'}");
        var item = await Library.AddItem(schema, "Diode", "{'mpn':'1N4148 #2'}");
        Assert.Equal("https://example.org/?q=1N4148%20%232", (await Client.Get($"api/items/{item.Uuid}/links")).At("mpn/0"));
        var label = await Client.Get($"api/items/{item.Uuid}/label");
        Assert.Equal(("Diode", $"{Host.Address}i/{item.Uuid}"), (label.At("lines/0"), label.At("address")));
        Assert.Equal("svg", System.Xml.Linq.XElement.Parse(await Client.GetStringAsync($"api/items/{item.Uuid}/label/qr")).Name.LocalName);
    }
}
