using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Cli;
using Trove.Core.Model;

namespace Trove.Tests.Support.Hosting;

/// <summary>Ways to come to a host as someone.</summary>
public static class SignInCalls
{
    public const string Password = "a long enough password";

    private static readonly Lazy<string> Hash = new(() => Passwords.Hash(Password));

    /// <summary>Adds a user who signs in with <see cref="Password"/>.</summary>
    public static Task<Actor> AddUser(this TestHost host, string name, Role role) => host.Library.AddUser(name, role, Hash.Value);

    /// <summary>A client with cookies of its own, which follows no redirect. Headers are written as <c>Name: value</c>.</summary>
    public static HttpClient NewClient(this TestHost host, params string[] headers)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = host.Address };
        foreach (var header in headers.Select(header => header.Split(": ")))
        {
            client.DefaultRequestHeaders.Add(header[0], header[1]);
        }

        return client;
    }

    /// <summary>Opens a page, and posts these fields with its form token: to the same address, unless another is given.</summary>
    public static async Task<HttpResponseMessage> Submit(
        this HttpClient client, string page, Dictionary<string, string> fields, string action = null)
    {
        const string Key = "__RequestVerificationToken";
        fields[Key] = Regex.Match(await client.GetStringAsync(page), $"{Key}\" value=\"([^\"]+)").Groups[1].Value;
        return await client.PostAsync(action ?? page, new FormUrlEncodedContent(fields));
    }

    public static Task<HttpResponseMessage> SignIn(
        this HttpClient client, string name, string password = Password, string page = "sign-in") =>
        client.Submit(page, new() { ["name"] = name, ["password"] = password });

    /// <summary>Fills in the sign-in page that the browser is on.</summary>
    public static async Task SignInAsync(this IPage page, string name)
    {
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync(name);
        await page.GetByLabel("Password", new() { Exact = true }).FillAsync(Password);
        await page.GetByRole(AriaRole.Button, new() { Name = "Sign in", Exact = true }).ClickAsync();
        await page.WaitUntilInteractiveAsync();
    }
}
