using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Trove.Core.Model;
using Trove.Tests.Support;
using static Trove.Tests.Support.MockServer;

namespace Trove.Tests.Web.Access;

/// <summary>An OpenID Connect provider on loopback, at which someone is always signed in.</summary>
internal sealed class MockProvider : IDisposable
{
    private static readonly RSA Key = RSA.Create(2048);

    private readonly MockServer server = new();
    private Dictionary<string, StringValues> asked;

    public MockProvider() => server.Answer = Answer;

    public IdentityProvider Settings => new("Home", server.Url, "trove", "the client's secret");

    public string Subject { get; set; } = "subject-1";

    public string Email { get; set; } = "viewer@trove.example";

    public bool EmailVerified { get; set; } = true;

    /// <summary>What it gets wrong: "audience", "nonce", "signature", "consent" or "discovery".</summary>
    public string Fault { get; set; }

    public void Dispose() => server.Dispose();

    private static Reply Json(object value) => new(200, JsonSerializer.SerializeToUtf8Bytes(value), "Content-Type: application/json");

    private static string Encoded(object value) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(value));

    private Reply Answer(Request request)
    {
        var (url, key) = (server.Url, Key.ExportParameters(includePrivateParameters: false));
        switch (request.Target.Split('?'))
        {
            case ["/.well-known/openid-configuration"] when Fault != "discovery":
                return Json(new
                {
                    issuer = url,
                    authorization_endpoint = $"{url}/authorize",
                    token_endpoint = $"{url}/token",
                    userinfo_endpoint = $"{url}/userinfo",
                    jwks_uri = $"{url}/keys",
                });
            case ["/keys"]:
                return Json(new { keys = new[] { new { kty = "RSA", kid = "1", n = Base64Url.EncodeToString(key.Modulus), e = "AQAB" } } });
            case ["/authorize", var query]:
                asked = QueryHelpers.ParseQuery(query);
                return Reply.Redirect(
                    $"{asked["redirect_uri"]}?state={asked["state"]}&{(Fault == "consent" ? "error=access_denied" : "code=code")}");
            case ["/token"] when IsTrove(QueryHelpers.ParseQuery(request.Body)):
                return Json(new { access_token = "access", token_type = "Bearer", id_token = IdToken() });
            case ["/userinfo"]:
                return Json(new { sub = Subject, email = Email, email_verified = EmailVerified });
            default:
                return new Reply(400);
        }
    }

    private bool IsTrove(Dictionary<string, StringValues> form) => form["client_secret"] == Settings.ClientSecret
        && asked["code_challenge"] == Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));

    private string IdToken()
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var (aud, nonce) = (Fault == "audience" ? "another" : "trove", Fault == "nonce" ? "another" : asked["nonce"].ToString());
        var claims = new { iss = server.Url, sub = Subject, aud, nonce, iat = now, exp = now + 600 };
        var signed = $"{Encoded(new { alg = "RS256", kid = "1" })}.{Encoded(claims)}";
        var signature =
            Key.SignData(Encoding.ASCII.GetBytes(Fault == "signature" ? "" : signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }
}
